// M(p) by forming every class and counting its minima.
#pragma once

#include <ringstat/basics.hpp>

#include "jobs/isa.hpp"
#include "jobs/job.hpp"
#include "jobs/parts.hpp"

namespace ringstat {

/// An hour or two on one machine.
inline constexpr int kLargestSingleWalk = 50;

/// A day or two on a thousand cores, so it needs shards or a checkpoint.
inline constexpr int kLargestWalk = 64;

/// The items are the subtrees below one level of the tree, in the paper's order.
[[nodiscard]] Job walk_job(int L, Isa isa);

[[nodiscard]] Multiplicities walked_counts(const Part& part);

}  // namespace ringstat
