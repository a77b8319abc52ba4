// Simulations as jobs.
#pragma once

#include <vector>

#include "jobs/runner.hpp"
#include "sample/plan.hpp"
#include "sample/sampled_part.hpp"

namespace ringstat {

/// The items are the replicas, and a unit of work is a step.
[[nodiscard]] Job sampling_job(const Plan& plan, Isa isa);

/// One part for each plan, finished unless a stop was requested.
[[nodiscard]] std::vector<SampledPart> sample(const std::vector<Plan>& plans,
                                              const Control& control, const LongRun& options = {});

}  // namespace ringstat
