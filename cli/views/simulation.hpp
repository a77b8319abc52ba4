// The result of `simulate`, and of `merge` on its output.
#pragma once

#include <vector>

#include "context.hpp"

namespace ringstat::cli {

/// The process, the run, u, the variance and g. The parts are runs of one process at one size.
[[nodiscard]] Json steady_state_json(Parts parts);

/// The same, with whatever else all the parts measured.
[[nodiscard]] Json simulation_json(Parts parts);

/// One line on the process and the run, such as "L = 11, N = 1: 256 replicas of ...".
[[nodiscard]] std::string run_description(const Json& result);

void write_simulation_text(const Json& results, Output& out);
[[nodiscard]] Table simulation_csv(const Json& results);

/// The series if there is one; else u against L for many sizes; else g beside f.
[[nodiscard]] Plot plot_simulation(const Json& results);

inline constexpr Views kSimulationViews = {write_simulation_text, simulation_csv, plot_simulation};

}  // namespace ringstat::cli
