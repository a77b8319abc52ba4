// Closed forms of a sequence that have no cases. Each is a conjecture.
#pragma once

#include "guess/recurrences.hpp"
#include "proof/naming.hpp"

namespace ringstat::guess {

struct SequenceFormula : Agreement {
  Node formula{};
};

/// The simplest kind that fits. The sequence's recurrence tells which kinds can.
[[nodiscard]] std::optional<SequenceFormula> single_formula(
    const Sequence& sequence, const std::optional<Recurrence>& recurrence,
    const proof::Naming& naming);

/// The formula with its agreement, as the evaluator finds it, if that is credible.
[[nodiscard]] std::optional<SequenceFormula> judged(Node formula, int fitted_terms,
                                                    const Sequence& sequence);

}  // namespace ringstat::guess
