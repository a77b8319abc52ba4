// From text to a Statement.
#pragma once

#include <string_view>
#include <vector>

#include "formula/syntax.hpp"

namespace ringstat {

/// `parameters` may be used by the formula, unless it gives one of them a range of its own. Refuses
/// with a caret under the cause.
[[nodiscard]] Statement parse_statement(std::string_view text,
                                        const std::vector<VariableRange>& parameters = {});

}  // namespace ringstat
