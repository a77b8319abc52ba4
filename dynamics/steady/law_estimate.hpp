// From the bounds at successive caps to the best that can be said about g.
#pragma once

#include <ringstat/solve.hpp>
#include <vector>

namespace ringstat {

[[nodiscard]] Interval intersection(const Interval& a, const Interval& b);

/// Narrows proven intervals for g with the facts that g sums to 1 and has the mean L u.
[[nodiscard]] std::vector<Interval> narrowed_by_sum_rules(std::vector<Interval> g,
                                                          const Interval& u, int L);

/// The middle of the bounds approaches g about as fast as their width shrinks, so it is
/// extrapolated to zero width. The error is the largest such correction over p. Neither goes
/// outside `proven`. `shallower` may be empty.
[[nodiscard]] std::vector<ExactEstimate> extrapolate_in_cap(const std::vector<Interval>& shallower,
                                                            const std::vector<Interval>& deeper,
                                                            const std::vector<Interval>& proven);

}  // namespace ringstat
