// A weighted model summed surface by surface: the check on its transfer matrix.
#pragma once

#include <ringstat/classes.hpp>
#include <ringstat/weights.hpp>

#include "jobs/control.hpp"

namespace ringstat {

void require_weighted_walk(int L);

/// The product of the weights of a word's legs: the L - 2 free ones on the tree, all L on the ring.
[[nodiscard]] Rational word_weight(const std::string& word, const WeightedModel& model);

/// The same quantity as weighted_multiplicities.
[[nodiscard]] std::vector<Rational> walk_weighted(int L, const WeightedModel& model,
                                                  const Control& control = {});

}  // namespace ringstat
