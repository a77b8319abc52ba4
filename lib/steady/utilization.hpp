// A proven interval for u = 1 / gamma, where gamma is the mean number of columns at the top.
//
// For any function v of the state, gamma lies between the least and the greatest value of
// r + Pv - v, over all states and all outcomes of the doubtful drops. Floating-point iteration
// finds a good v. The bound is then evaluated in integers, so that no rounding enters the proof.
#pragma once

#include <array>
#include <ringstat/solve.hpp>

#include "steady/state_graph.hpp"

namespace ringstat {

template <class Real>
class UtilizationBounds {
 public:
  /// Starts from what the last call found, which must have had a shallower cap. Takes the graph's
  /// table for the next call.
  Interval bound(StateGraph& graph, const Control& control);

 private:
  /// One for the heap in which no doubtful drop has an effect, and one in which all have.
  static constexpr std::size_t kSunk = 0;
  static constexpr std::size_t kLifted = 1;
  using Pair = std::array<Real, 2>;

  void start_warm(const StateGraph& graph, const Control& control);
  Real iterate(const StateGraph& graph, LargeVector<Pair>& next, const Control& control);
  [[nodiscard]] Interval prove(const StateGraph& graph, const Control& control) const;

  // The expected drops until some far layer opens, less what the flat state 0 needed one layer
  // earlier. So entry 0 tends to the mean size of a layer.
  LargeVector<Pair> drops_;
  StateTable last_table_;
  int last_cap_ = 0;
};

}  // namespace ringstat
