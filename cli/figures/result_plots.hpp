// Figures of commands' results, for --plot and for the report.
#pragma once

#include "figures/plot.hpp"
#include "input/json.hpp"

namespace ringstat::cli {

/// The estimates in a list, against their field `x`.
[[nodiscard]] Curve curve_of(std::string label, Style style, const Json& list, const char* x,
                             const char* estimate = nullptr);

[[nodiscard]] Panel g_beside_f(const Json& result);
[[nodiscard]] Panel u_against_size(const Json& results);

[[nodiscard]] Plot plot_solutions(const Json& results);
[[nodiscard]] Plot plot_comparisons(const Json& results);
[[nodiscard]] Plot plot_extrapolation(const Json& results);

}  // namespace ringstat::cli
