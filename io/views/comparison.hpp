// The scores of the models against a measured g.
#pragma once

#include <ringstat/compare.hpp>
#include <vector>

#include "views/view.hpp"

namespace ringstat::io {

[[nodiscard]] Record record_of(const Comparison& result);
void write_text(const std::vector<Comparison>& results, Output& out);
[[nodiscard]] Table csv_of(const std::vector<Comparison>& results);
[[nodiscard]] Plot plot_of(const std::vector<Comparison>& results);

}  // namespace ringstat::io
