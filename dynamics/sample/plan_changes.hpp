// How two simulations differ, in the flags that a user would have typed.
//
// Saved parameters hold every choice, and do not say which were defaults. A choice that is the
// default in both runs merely followed from the others, so it is not named.
#pragma once

#include <vector>

#include "sample/plan.hpp"

namespace ringstat {

/// All but -L and --shard, which every kind of job has.
[[nodiscard]] std::vector<Change> plan_changes(const Parameters& saved, const Plan& now);

}  // namespace ringstat
