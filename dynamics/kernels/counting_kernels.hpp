// Counting over a trace, lane by lane. A trace is short enough for every count to fit a word.
#pragma once

#include <span>
#include <vector>

#include "kernels/dynamics.hpp"

namespace ringstat {

struct LaneHistogram {
  std::uint32_t lowest = 0;
  std::vector<Row> counts{};  ///< Entry i is for the value lowest + i.
};

LaneHistogram histogram_plainly(std::span<const Row> values);

/// At how many of the L sites, over all steps, the slopes at these offsets are all down.
Row count_all_down_plainly(const Trace& trace, std::size_t L, std::span<const std::size_t> offsets);

struct CountingKernels {
  decltype(&histogram_plainly) histogram;
  decltype(&count_all_down_plainly) count_all_down;
};

[[nodiscard]] CountingKernels counting_kernels(Isa isa);

}  // namespace ringstat
