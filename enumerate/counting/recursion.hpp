// M(p) by the branch cuts (A1)-(A4).
//
// It never evaluates a binomial coefficient, which is what makes it a check on the closed form.
#pragma once

#include <ringstat/basics.hpp>

#include "jobs/control.hpp"

namespace ringstat {

/// Takes O(L^2) big-integer additions.
[[nodiscard]] Multiplicities count_by_recursion(int L, const Control& control);

}  // namespace ringstat
