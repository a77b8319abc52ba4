// The evaluator alone, as a judge of the prover.
#pragma once

#include <cmath>

#include "check/cases.hpp"

namespace ringstat::test {

/// Whether one of the first cases is false or undefined: so many values of the first variables,
/// with up to 100 of p. The statement must have its ranges. Throws PastLimit.
inline bool fails_early(const Statement& statement, CountTables& tables, int values) {
  Cases cases(statement, tables);
  const auto choose = [&](std::size_t place, Span span) {
    const int count = cases.variables()[place].slot == kMinimaSlot ? 100 : (place < 3 ? values : 1);
    return Span{span.first, std::min(span.last, span.first + count - 1)};
  };
  try {
    return !cases.for_each(choose, HUGE_VAL,
                           [&] { return !cases.meets_conditions() || cases.claim_holds(); });
  } catch (const Undefined&) {
    return true;
  }
}

}  // namespace ringstat::test
