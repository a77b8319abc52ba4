#include "sample/series.hpp"

#include <algorithm>
#include <cmath>

#include "sample/counters.hpp"
#include "sample/estimates.hpp"

namespace ringstat {
namespace {

// NaN for a single replica.
Estimate ensemble_mean(double mean, double variance, double replicas) {
  return {mean, std::sqrt(replicas > 1 ? std::max(variance, 0.0) / (replicas - 1) : std::nan(""))};
}

}  // namespace

std::vector<SeriesPoint> estimate_series(SampledParts parts, int L) {
  std::map<std::uint64_t, Counts> updates;
  std::map<std::uint64_t, Counts> widths;
  for (const SampledPart& part : parts) {
    for (const auto& [key, counts] : part.tally) {
      if (key == key_of(Counter::series_updates, key.index)) updates[key.index] += counts;
      if (key == key_of(Counter::series_width, key.index)) widths[key.index] += counts;
    }
  }
  std::vector<SeriesPoint> series;
  for (const auto& [t, counts] : updates) {
    const auto replicas = static_cast<double>(counts.sum());
    const auto [mean, variance] = mean_and_variance(counts);
    const double width = kWidthUnit * widths[t].real(1) / replicas;
    const double width_squares = kWidthUnit * kWidthUnit * widths[t].real(2) / replicas;
    SeriesPoint& point = series.emplace_back(
        SeriesPoint{t, ensemble_mean(mean / L, variance / L / L, replicas),
                    ensemble_mean(width, width_squares - width * width, replicas)});
    for (std::size_t p = counts.begin_index(); p < counts.end_index(); ++p) {
      const double share = counts.real(p) / replicas;
      point.G[p] = ensemble_mean(share, share * (1 - share), replicas);
    }
  }
  return series;
}

PaperAverages paper_averages(const std::vector<SeriesPoint>& series, int L) {
  const auto times = static_cast<double>(series.size());
  PaperAverages averages;
  std::map<std::size_t, double> mean_squares;
  for (const SeriesPoint& point : series) {
    for (const auto& [p, share] : point.G) {
      averages.G[p].mean += share.value / times;
      mean_squares[p] += share.value * share.value / times;
    }
  }
  double u_variance = 0;
  for (auto& [p, average] : averages.G) {
    const double variance = std::max(mean_squares[p] - average.mean * average.mean, 0.0);
    const double u = static_cast<double>(p) / L;
    average.spread = std::sqrt(variance);
    averages.u.mean += u * average.mean;
    u_variance += u * u * variance;
  }
  averages.u.spread = std::sqrt(u_variance);
  return averages;
}

}  // namespace ringstat
