// Turns the bounds that a formula states, such as "for 0 <= p <= L", into its variables' ranges.
//
// No case is lost or gained on the way: each condition either becomes an end that says the same, or
// stays a condition.
#pragma once

#include <cstdint>
#include <vector>

#include "notation/bounds.hpp"

namespace ringstat {

/// Where the range of a variable comes from, before any bound is read.
enum class RangeSource : std::uint8_t {
  none,      ///< Only bounds name it.
  standard,  ///< The default of p, or for L whatever the options will give.
  given,     ///< By the caller.
  written,   ///< As in "n = 0..8". Bounds only narrow such a range.
};

struct DeclaredVariable {
  Domain domain;
  RangeSource source;
};

struct ConditionClause {
  Node condition;
  bool sets_ends;  ///< Or else it only narrows.
};

/// Refuses a range that is empty, or has a number too large for an end.
void require_usable(const Domain& domain);

/// Fills in the statement's ranges and conditions. L and p must be among the variables.
void set_ranges(Statement& statement, std::vector<DeclaredVariable> variables,
                const std::vector<ConditionClause>& clauses, BoundFinder& finder);

}  // namespace ringstat
