// What other commands borrow from `simulate`.
#pragma once

#include <vector>

#include "context.hpp"
#include "sample/plan.hpp"

namespace ringstat::cli {

[[nodiscard]] Measures measures_from(const Arguments& args);

/// Runs the plans with the command's shard, checkpoint and time limit, and gives the due warnings.
[[nodiscard]] std::vector<Part> sample_for(Context& context, const std::vector<Plan>& plans);

}  // namespace ringstat::cli
