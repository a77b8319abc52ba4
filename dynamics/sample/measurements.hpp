// The optional measurements, estimated from the parts of one or more runs of the same process.
#pragma once

#include <array>
#include <ringstat/basics.hpp>
#include <ringstat/measurements.hpp>
#include <vector>

#include "model/site.hpp"
#include "sample/sampled_part.hpp"

namespace ringstat {

/// The frequency of each word of `slopes` slopes, indexed as a SlopeChain window.
[[nodiscard]] std::vector<double> word_frequencies(const Counts& slope_words, int slopes);

struct SiteStatistics {
  std::array<Estimate, kSites.size()> density;
  std::array<Estimate, kSites.size()>
      turning_leg;  ///< The share that the second successor follows.
};
[[nodiscard]] SiteStatistics estimate_sites(SampledParts parts);

/// The mean product of two slopes, each +1 or -1, at distances 1, 2, ...
[[nodiscard]] std::vector<Estimate> estimate_slope_correlations(SampledParts parts, int distances);

[[nodiscard]] Autocorrelation estimate_autocorrelation(SampledParts parts, int lags);

/// Those that occurred.
[[nodiscard]] std::vector<Transition> estimate_transitions(SampledParts parts, int L);

/// In the paper's order.
[[nodiscard]] std::vector<Estimate> estimate_classes(SampledParts parts, int L);

[[nodiscard]] Estimate estimate_squared_width(SampledParts parts);

/// Of the first replica of the first part that has any.
[[nodiscard]] std::vector<Snapshot> snapshots_of(SampledParts parts, int L);

}  // namespace ringstat
