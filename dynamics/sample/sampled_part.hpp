// A part of a simulation, with the plan by which it was made.
#pragma once

#include <vector>

#include "jobs/parts.hpp"
#include "sample/plan.hpp"

namespace ringstat {

struct SampledPart : Part {
  Plan plan{};  ///< Its steps are those that were taken, which a precision may have raised.
};

/// For parts that were saved, and so have only their parameters. Walks are left out.
[[nodiscard]] std::vector<SampledPart> sampled_parts(std::vector<Part> parts);

}  // namespace ringstat
