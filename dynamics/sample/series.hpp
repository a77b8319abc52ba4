// Averages over the ensemble at each recorded time: the paper's own protocol, (5)-(8).
#pragma once

#include <cstdint>
#include <map>
#include <ringstat/basics.hpp>
#include <ringstat/measurements.hpp>
#include <vector>

#include "sample/sampled_part.hpp"

namespace ringstat {

[[nodiscard]] std::vector<SeriesPoint> estimate_series(SampledParts parts, int L);

[[nodiscard]] PaperAverages paper_averages(const std::vector<SeriesPoint>& series, int L);

}  // namespace ringstat
