// M(p) for a rule, by forming every word and comparing its letters with each factor.
#pragma once

#include "jobs/isa.hpp"
#include "jobs/parts.hpp"
#include "rules/checked_rule.hpp"

namespace ringstat {

/// A walk that is saved or split may be longer.
void require_walkable(const CheckedRule& rule, int L, bool is_saved_or_split);

/// The sizes together may have twice the words of one, as the paper's sizes up to any L have.
void require_walkable(const CheckedRule& rule, const std::vector<int>& sizes,
                      bool is_saved_or_split);

/// The items are the words' first few letters, in order.
[[nodiscard]] Job rule_walk_job(const CheckedRule& rule, int L, Isa isa);

[[nodiscard]] inline bool is_of_a_rule(const Part& part) {
  return part.parameters.contains("rule");
}

/// M at index p, up to the greatest that occurred.
[[nodiscard]] std::vector<Rational> walked_weights(const Part& part);

}  // namespace ringstat
