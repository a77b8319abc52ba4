// The optional measurements, estimated from the parts of one or more runs of the same process.
#pragma once

#include <array>
#include <ringstat/basics.hpp>
#include <vector>

#include "jobs/parts.hpp"
#include "model/site.hpp"

namespace ringstat {

/// The frequency of each word of `slopes` slopes, indexed as a SlopeChain window.
[[nodiscard]] std::vector<double> word_frequencies(const Counts& slope_words, int slopes);

struct SiteStatistics {
  std::array<Estimate, kSites.size()> density;
  std::array<Estimate, kSites.size()>
      turning_leg;  ///< The share that the second successor follows.
};
[[nodiscard]] SiteStatistics estimate_sites(Parts parts);

/// The mean product of two slopes, each +1 or -1, at distances 1, 2, ...
[[nodiscard]] std::vector<Estimate> estimate_slope_correlations(Parts parts, int distances);

struct Autocorrelation {
  std::vector<Estimate> by_lag;  ///< From lag 0.
  Estimate integrated_time;      ///< 1/2 plus the sum over the measured lags from 1.
  Estimate time_from_replicas;   ///< The same with no cut-off: what the error of u implies.
};
[[nodiscard]] Autocorrelation estimate_autocorrelation(Parts parts, int lags);

struct Transition {
  std::size_t from = 0;
  std::size_t to = 0;
  Estimate probability{};
};
/// Those that occurred.
[[nodiscard]] std::vector<Transition> estimate_transitions(Parts parts, int L);

/// In the paper's order.
[[nodiscard]] std::vector<Estimate> estimate_classes(Parts parts, int L);

[[nodiscard]] Estimate estimate_squared_width(Parts parts);

struct Snapshot {
  std::uint64_t t = 0;
  std::vector<double> heights{};  ///< Above the lowest clock.
};
/// Of the first replica of the first part that has any.
[[nodiscard]] std::vector<Snapshot> snapshots_of(Parts parts, int L);

}  // namespace ringstat
