// Sorts the parts of a formula into its claim, its ranges and its conditions.
#pragma once

#include <vector>

#include "formula/syntax.hpp"
#include "notation/phrase.hpp"

namespace ringstat {

/// Refuses a condition that may be meant as a second claim, and a second range for a variable.
[[nodiscard]] Statement statement_of(const Phrase& whole, const Wording& wording,
                                     const std::vector<VariableRange>& given);

}  // namespace ringstat
