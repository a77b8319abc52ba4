// The figures that show the model itself, drawn from its transition graph.
#pragma once

#include <string>
#include <vector>

#include "figures/plot.hpp"

namespace ringstat::io {

[[nodiscard]] Plot site_type_sketches();
[[nodiscard]] Plot class_sketches(const std::vector<std::string>& words);
[[nodiscard]] std::string transitions_dot();
[[nodiscard]] std::string recurrence_dot();

}  // namespace ringstat::io
