// From a request to a result, with what a user should be told on the way.
#pragma once

#include <ringstat/simulate.hpp>
#include <vector>

#include "jobs/control.hpp"
#include "sample/plan.hpp"
#include "sample/sampled_part.hpp"

namespace ringstat {

/// As `sample`, and tells of long runs, short burn-ins and a stop.
[[nodiscard]] std::vector<SampledPart> sample_and_tell(const std::vector<Plan>& plans,
                                                       const LongRun& options,
                                                       const Control& control);

/// The parts are runs of one process at one size. It has whatever all of them measured.
[[nodiscard]] Simulation simulation_from(std::vector<SampledPart> parts, bool with_law = true);

/// Warns of each run whose burn-in is too short, by the rule or by its drift, and says what to use.
void warn_of_short_burn_ins(SampledParts parts, const Control& control);

[[nodiscard]] Simulation simulate_with(const SimulationRequest& request, const Control& control);

}  // namespace ringstat
