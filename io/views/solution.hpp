// The solver's bounds, rounded outward to the places that mean something.
#pragma once

#include <ringstat/solve.hpp>
#include <vector>

#include "views/view.hpp"

namespace ringstat::io {

[[nodiscard]] Record record_of(const Solution& result);
void write_text(const std::vector<Solution>& results, Output& out);
[[nodiscard]] Table csv_of(const std::vector<Solution>& results);
[[nodiscard]] Plot plot_of(const std::vector<Solution>& results);

}  // namespace ringstat::io
