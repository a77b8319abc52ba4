#include "sample/measurements.hpp"

#include <bit>
#include <cmath>

#include "exact/slope_chain.hpp"
#include "sample/estimates.hpp"
#include "sample/jackknife.hpp"

namespace ringstat {

// Inclusion and exclusion turn "these slopes are down" into "these and no others are".
std::vector<double> word_frequencies(const Counts& slope_words, int slopes) {
  std::vector<Count> words(std::size_t{1} << slopes);
  words[0] = slope_words[0];
  for (std::size_t set = 1; set < words.size(); ++set)
    words[set] = slope_words[set >> std::countr_zero(set)];
  for (std::size_t bit = 1; bit < words.size(); bit *= 2) {
    for (std::size_t set = 0; set < words.size(); ++set) {
      if ((set & bit) == 0) words[set] -= words[set | bit];
    }
  }
  std::vector<double> frequencies;
  frequencies.reserve(words.size());
  for (const Count count : words)
    frequencies.push_back(static_cast<double>(count) / slope_words.real(0));
  return frequencies;
}

SiteStatistics estimate_sites(SampledParts parts) {
  constexpr std::size_t kTypes = kSites.size();
  const auto estimates =
      jackknife(parts, {Counter::slope_words}, [](const std::vector<Counts>& counts) {
        const std::vector<double> legs = word_frequencies(counts[0], kLegSlopes);
        std::vector<double> values(2 * kTypes);
        for (std::size_t window = 0; window < legs.size(); ++window) {
          const Site from = newest_site(window / 2);
          values[index_of(from)] += legs[window];
          if (newest_site(window) == successors(from)[1])
            values[kTypes + index_of(from)] = legs[window];
        }
        for (std::size_t type = 0; type < kTypes; ++type) values[kTypes + type] /= values[type];
        return values;
      });
  SiteStatistics statistics;
  std::copy_n(estimates.begin(), kTypes, statistics.density.begin());
  std::copy_n(estimates.begin() + kTypes, kTypes, statistics.turning_leg.begin());
  return statistics;
}

std::vector<Estimate> estimate_slope_correlations(SampledParts parts, int distances) {
  return jackknife(parts, {Counter::slope_pairs}, [&](const std::vector<Counts>& counts) {
    const Counts& pairs = counts[0];
    std::vector<double> values;
    for (int d = 1; d <= distances; ++d) {
      values.push_back(1 - 4 * static_cast<double>(pairs[1] - pairs[1 + d]) / pairs.real(0));
    }
    return values;
  });
}

Autocorrelation estimate_autocorrelation(SampledParts parts, int lags) {
  // Squared differences need no mean, which a short window would bias.
  auto by_lag =
      jackknife(parts, {Counter::updates, Counter::lags}, [&](const std::vector<Counts>& counts) {
        const double variance = mean_and_variance(counts[0]).variance;
        std::vector<double> values = {1};
        double integrated = 0.5;
        for (std::size_t lag = 1; lag <= static_cast<std::size_t>(lags); ++lag) {
          values.push_back(1 -
                           counts[1].real(2 * lag + 1) / counts[1].real(2 * lag) / (2 * variance));
          if (counts[1][2 * lag] > 0) integrated += values.back();
        }
        values.push_back(integrated);
        return values;
      });
  const Estimate integrated_time = by_lag.back();
  by_lag.pop_back();

  const std::vector<Batch> batches = batches_of(parts, {});
  double steps = 0;
  for (const Batch& batch : batches) steps += batch.steps;
  const Simulation steady = estimate_steady_state(parts);
  const double error_of_mean = steady.u.error * parts[0].plan.process.sites();
  const double time = steps * error_of_mean * error_of_mean / (2 * steady.variance.value);
  return {by_lag,
          integrated_time,
          {time, time * std::sqrt(2 / (static_cast<double>(batches.size()) - 1))}};
}

std::vector<Transition> estimate_transitions(SampledParts parts, int L) {
  const std::size_t row = L + 1;
  const auto estimates =
      jackknife(parts, {Counter::transitions}, [&](const std::vector<Counts>& counts) {
        std::vector<double> leaving(row);
        for (std::size_t i = 0; i < row * row; ++i) leaving[i / row] += counts[0].real(i);
        std::vector<double> values(row * row);
        for (std::size_t i = 0; i < row * row; ++i)
          values[i] = counts[0].real(i) / leaving[i / row];
        return values;
      });
  std::vector<Transition> transitions;
  for (std::size_t i = 0; i < estimates.size(); ++i) {
    if (estimates[i].value > 0) transitions.push_back({i / row, i % row, estimates[i]});
  }
  return transitions;
}

std::vector<Estimate> estimate_classes(SampledParts parts, int L) {
  return jackknife(parts, {Counter::classes}, [L](const std::vector<Counts>& counts) {
    return shares_of(counts[0], std::size_t{1} << (L - 2));
  });
}

Estimate estimate_squared_width(SampledParts parts) {
  return jackknife(parts, {Counter::width}, [](const std::vector<Counts>& counts) {
    return std::vector{kWidthUnit * counts[0].real(1) / counts[0].real(0)};
  })[0];
}

std::vector<Snapshot> snapshots_of(SampledParts parts, int L) {
  std::vector<Snapshot> snapshots;
  for (const SampledPart& part : parts) {
    for (const auto& [key, counts] : part.tally) {
      if (key != key_of(Counter::snapshot, key.index)) continue;
      Snapshot& snapshot = snapshots.emplace_back(Snapshot{key.index});
      for (int k = 0; k < L; ++k) snapshot.heights.push_back(kWidthUnit * (counts.real(k) - 1));
    }
    if (!snapshots.empty()) break;
  }
  return snapshots;
}

}  // namespace ringstat
