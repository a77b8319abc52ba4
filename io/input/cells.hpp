// The cells of a delimited line.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ringstat::io {

/// Trimmed and unquoted. A space stands for any run of blanks. A delimiter within quotes or within
/// a pair of brackets, as in g(p;L), does not cut.
[[nodiscard]] std::vector<std::string> split_all_cells(std::string_view line, char delimiter);

/// Without the empty ones at the end.
[[nodiscard]] std::vector<std::string> split_cells(std::string_view line, char delimiter);

}  // namespace ringstat::io
