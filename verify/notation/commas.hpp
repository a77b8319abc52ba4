// A comma between two digits may part two numbers, or be inside one, as in 2,500 or 0,3.
#pragma once

#include <string>
#include <vector>

#include "notation/source_text.hpp"
#include "notation/token.hpp"

namespace ringstat {

/// Refuses such a comma where the formula makes sense either way and its writer's habits do not
/// settle it. Returns a warning where they do, but the digits still look like one number.
[[nodiscard]] std::vector<std::string> warnings_on_commas(const Tokens& tokens,
                                                          const SourceText& source);

}  // namespace ringstat
