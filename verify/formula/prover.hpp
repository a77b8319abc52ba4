// Proofs for all large L.
//
// An average of a polynomial in p is a polynomial in L once L is large enough. So an identity
// between rational functions of L and such averages can be decided by comparing coefficients. It
// then holds for every L but finitely many, which the caller must try.
#pragma once

#include <cstdint>
#include <optional>
#include <set>

#include "formula/evaluator.hpp"

namespace ringstat {

struct Proof {
  std::int64_t from = 2;            ///< Covers every size from here on,
  std::set<std::int64_t> except{};  ///< except those at which a divisor vanishes.
};

/// For the parameters now set in the evaluator. Empty if the statement is false, is of another
/// kind, or is too large to expand.
[[nodiscard]] std::optional<Proof> prove(const Statement& statement, Evaluator& evaluator);

}  // namespace ringstat
