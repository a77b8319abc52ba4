// Options that several commands have, and how they are read.
#pragma once

#include <optional>
#include <ringstat/weights.hpp>
#include <vector>

#include "context.hpp"
#include "sample/plan.hpp"

namespace ringstat::cli {

[[nodiscard]] Options size_option();
[[nodiscard]] Options plot_option();
[[nodiscard]] Options long_run_options();

/// --weights alone, and with --model and -N.
[[nodiscard]] Options weights_option();
[[nodiscard]] Options weighted_model_options();

/// Empty unless the arguments ask for something other than the paper's model.
[[nodiscard]] std::optional<WeightedModel> weighted_model_from(const Arguments& args);

[[nodiscard]] Options sampling_options();

/// One for each size.
[[nodiscard]] std::vector<Plan> plans_from(const Arguments& args, const Measures& measures);

/// Warns of each run of the sampler whose burn-in is too short, and says what to use.
void warn_if_not_equilibrated(const std::vector<Part>& parts, Messages& messages);

/// Says how to go on if any part is unfinished.
[[nodiscard]] Status status_of(const std::vector<Part>& parts, Context& context);

}  // namespace ringstat::cli
