// A table as a list of lists: Mathematica's {{16, 0.26}, ...}, or Python's [[16, 0.26], ...].
#pragma once

#include "input/table/lines.hpp"

namespace ringstat::io::tables {

/// The list may be assigned to a name, as in "data = {{".
[[nodiscard]] bool starts_nested_list(std::string_view text);

/// Refuses a list that is cut short, nested deeper, or followed by anything.
[[nodiscard]] std::vector<Line> inner_lists(std::string_view text, std::size_t first_line,
                                            const Source& source);

}  // namespace ringstat::io::tables
