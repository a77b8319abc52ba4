// The pieces of a graph run independently, so their values of p add.
#pragma once

#include <ringstat/solve.hpp>

namespace ringstat {

/// It works at every step.
[[nodiscard]] Solution lone_site();

/// Of two pieces, whose L are their numbers of sites. It has no f.
[[nodiscard]] Solution side_by_side(const Solution& first, const Solution& second);

}  // namespace ringstat
