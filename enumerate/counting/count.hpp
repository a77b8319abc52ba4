// The four counts, with progress.
#pragma once

#include <ringstat/count.hpp>

#include "jobs/control.hpp"

namespace ringstat {

/// Refuses a size that the method cannot finish, and points to one that can.
void require_countable(int L, Method method);

[[nodiscard]] Multiplicities count_with(int L, Method method, const Control& control);

}  // namespace ringstat
