// The cells of a delimited line.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ringstat::cli {

/// Trimmed and unquoted, without the empty ones at the end. A space stands for any run of blanks.
[[nodiscard]] std::vector<std::string> split_cells(std::string_view line, char delimiter);

}  // namespace ringstat::cli
