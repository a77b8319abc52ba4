// g, u and the variance of p, from the parts of one or more runs of the same process.
#pragma once

#include <array>
#include <ringstat/simulate.hpp>
#include <vector>

#include "sample/plan.hpp"
#include "sample/sampled_part.hpp"

namespace ringstat {

/// Each count's share of their sum, for the indices below `size`.
[[nodiscard]] std::vector<double> shares_of(const Counts& counts, std::size_t size);

struct MeanAndVariance {
  double mean = 0;
  double variance = 0;
};

/// Of the index, weighted by the counts.
[[nodiscard]] MeanAndVariance mean_and_variance(const Counts& counts);

inline constexpr std::size_t kCumulants = 4;
[[nodiscard]] std::array<double, kCumulants> cumulants_of(const Counts& counts);

/// The frequency of each word of `slopes` slopes, indexed as a SlopeChain window.
[[nodiscard]] std::vector<double> word_frequencies(const Counts& slope_words, int slopes);

/// The values of p that have a row: on the plain ring all that can occur, and elsewhere all that
/// did.
[[nodiscard]] std::vector<std::size_t> possible_updates(const Simulation& result);

/// Where the runs differ, `steps` and `burn_in` are the least among them. On the plain ring g
/// reaches every p that can occur, and elsewhere the greatest that did.
[[nodiscard]] Simulation estimate_steady_state(SampledParts parts, bool with_law = true);

}  // namespace ringstat
