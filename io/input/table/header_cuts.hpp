// Where a header's line may be cut into names. People often write it unlike the rows below it.
#pragma once

#include "input/table/grid.hpp"

namespace ringstat::io::tables {

/// "columns: L u error" gives "L u error".
[[nodiscard]] std::string_view without_label(std::string_view text);

/// For aligned columns, whose names may hold single blanks.
[[nodiscard]] Row cut_at_wide_gaps(std::string text);

/// The first way is at the rows' own delimiter. Some may be equal.
[[nodiscard]] std::vector<Row> ways_to_cut(const Line& line, char delimiter);

}  // namespace ringstat::io::tables
