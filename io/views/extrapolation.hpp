// The fit of u against 1/L.
#pragma once

#include <ringstat/extrapolate.hpp>

#include "views/view.hpp"

namespace ringstat::io {

[[nodiscard]] Record record_of(const Extrapolation& result);
void write_text(const Extrapolation& result, Output& out);
[[nodiscard]] Table csv_of(const Extrapolation& result);
[[nodiscard]] Plot plot_of(const Extrapolation& result);

}  // namespace ringstat::io
