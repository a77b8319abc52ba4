// Corrections to the mean field: unequal weights on the legs of the transition graph.
#pragma once

#include <ringstat/basics.hpp>
#include <vector>

namespace ringstat {

/// The weight of each site's turning leg. Its other leg has the rest of 1.
struct LegWeights {
  Rational AD = Rational(1) / 2;
  Rational CD = Rational(1) / 2;
  Rational DA = Rational(1) / 2;
  Rational BA = Rational(1) / 2;
};

enum class Geometry {
  tree,  ///< The paper's tree, which starts at a minimum and has L - 2 weighted legs.
  ring,  ///< Every cyclic word that has a minimum, with all L legs weighted.
};

struct WeightedModel {
  Geometry geometry = Geometry::tree;
  LegWeights weights{};
  int N = 1;  ///< Lattice sites for each processor, of which one is drawn at every step.
};

/// The weight of p updates at index p, by a transfer matrix. A leg counts for twice its weight, so
/// the default model gives M(p). Divide by the total for the distribution.
[[nodiscard]] std::vector<Rational> weighted_multiplicities(int L, const WeightedModel& model);

}  // namespace ringstat
