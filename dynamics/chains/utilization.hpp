// A proven interval for u = 1 / gamma, where gamma is the mean number of columns at the top.
//
// For any function v of the state, gamma lies between the least and the greatest value of
// r + Pv - v, over all states and all outcomes of the doubtful drops. Floating-point iteration
// finds a good v. The bound is then evaluated in integers, so that no rounding enters the proof.
#pragma once

#include <array>
#include <ringstat/solve.hpp>

#include "chains/state_graph.hpp"

namespace ringstat {

/// What the iteration improves. Any values make a valid start.
template <class Real>
struct DropValues {
  /// One for the heap in which no doubtful drop has an effect, and one in which all have.
  using Pair = std::array<Real, 2>;

  int cap = 0;

  /// For each opening, the expected drops until some far layer opens, less what the flat state 0
  /// needed one layer earlier. So entry 0 tends to the mean size of a layer.
  LargeVector<Pair> drops{};
};

/// Carries values from a shallower cap over to the chain's. Without any, it starts from zero.
template <class Real>
void start_values(DropValues<Real>& values, const StateGraph& chain, const Control& control);

/// The chain must be linked. `after_sweep` may read the values.
template <class Real>
[[nodiscard]] Interval bound_utilization(const StateGraph& chain, DropValues<Real>& values,
                                         const Control& control,
                                         const std::function<void()>& after_sweep);

}  // namespace ringstat
