#include <algorithm>

#include "kernels/counting_kernels.hpp"

namespace ringstat {

LaneHistogram histogram_plainly(std::span<const Row> values) {
  LaneHistogram histogram{.lowest = ~0U};
  for (const Row& row : values)
    histogram.lowest = std::min(histogram.lowest, std::ranges::min(row));
  for (const Row& row : values) {
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      const std::size_t bin = row[lane] - histogram.lowest;
      if (bin >= histogram.counts.size()) histogram.counts.resize(bin + 1);
      ++histogram.counts[bin][lane];
    }
  }
  return histogram;
}

Row count_all_down_plainly(const Trace& trace, std::size_t L,
                           std::span<const std::size_t> offsets) {
  Row counts{};
  for (std::size_t step = 0; step < trace.updates.size(); ++step) {
    const Row* words = &trace.slopes[step * trace.slope_words];
    for (std::size_t k = 0; k < L; ++k) {
      for (std::size_t lane = 0; lane < kLanes; ++lane) {
        std::uint32_t all_down = 1;
        for (const std::size_t offset : offsets) {
          all_down &= words[(k + offset) / 32][lane] >> ((k + offset) % 32);
        }
        counts[lane] += all_down;
      }
    }
  }
  return counts;
}

}  // namespace ringstat
