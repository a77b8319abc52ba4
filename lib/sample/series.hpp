// Averages over the ensemble at each recorded time: the paper's own protocol, (5)-(8).
#pragma once

#include <cstdint>
#include <map>
#include <ringstat/basics.hpp>
#include <vector>

#include "jobs/parts.hpp"

namespace ringstat {

struct SeriesPoint {
  std::uint64_t t = 0;  ///< Counts from 1 at the flat start.
  Estimate u{};
  Estimate squared_width{};
  std::map<std::size_t, Estimate> G{};  ///< Under p, from the least to the greatest that occurred.
};

[[nodiscard]] std::vector<SeriesPoint> estimate_series(Parts parts, int L);

/// A mean over time, and the paper's +- figure for it. That is a spread, not a standard error: it
/// does not shrink as the run grows longer.
struct TimeAverage {
  double mean = 0;
  double spread = 0;
};

struct PaperAverages {
  TimeAverage u{};                         ///< (6) and (7).
  std::map<std::size_t, TimeAverage> G{};  ///< <G(p)>_T and delta G(p), under p.
};

[[nodiscard]] PaperAverages paper_averages(const std::vector<SeriesPoint>& series, int L);

}  // namespace ringstat
