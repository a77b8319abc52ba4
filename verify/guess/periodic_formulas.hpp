// Closed forms that depend on the remainder of L. Each is a conjecture.
#pragma once

#include "guess/sequence_formulas.hpp"

namespace ringstat::guess {

/// A quasi-polynomial, or else a single formula for each remainder, with the shortest period.
[[nodiscard]] std::optional<SequenceFormula> periodic_formula(const Sequence& sequence);

}  // namespace ringstat::guess
