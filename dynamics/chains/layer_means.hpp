// Proven bounds on the means of quantities of one far layer of the heap.
//
// Let an adversary decide every doubtful drop so as to make a quantity as small, or as large, as it
// can. The true heap is one of its strategies, so the two results enclose the mean.
#pragma once

#include <array>
#include <ringstat/solve.hpp>
#include <span>

#include "chains/precision.hpp"
#include "chains/state_graph.hpp"

namespace ringstat {

/// The drops after a layer has opened, with depths measured from that layer.
[[nodiscard]] StateGraph tagged_graph(const StateGraph& chain, Reference reference,
                                      std::size_t most_states, const Control& control);

/// For each opening of the chain, its number in the tagged graph.
[[nodiscard]] LargeVector<std::uint32_t> starts_in(StateGraph& tagged, const StateGraph& chain,
                                                   Reference reference, const Control& control);

/// Quantities lie between -1 and 1. They are taken two at a time, which fills a vector register and
/// keeps the tables small.
template <class Real>
class FarLayer {
 public:
  /// Lower bounds on quantity j at 2j, and on its negative at 2j + 1. The sign lets one
  /// minimisation give both ends.
  using Bounds = std::array<Real, 4>;
  using Table = LargeVector<Bounds>;

  /// `chain` measures depths from the top.
  FarLayer(const StateGraph& chain, const Control& control) : chain_(chain), control_(control) {}

  /// Fills the tables from the states that no drop changes. A piece that joins the layer moves each
  /// quantity to the next, through all the tables.
  void bound_tagged_layer(const StateGraph& tagged, std::span<Table> tables);

  /// The same bounds, for the chain's openings.
  [[nodiscard]] Table at_openings(const Table& table,
                                  const LargeVector<std::uint32_t>& starts) const;

  /// The chain must be linked by now.
  [[nodiscard]] std::array<Interval, 2> bound_means(const Table& gains) const;

 private:
  struct Hull;

  Hull look_ahead(const Table& gains, const Table& values, Table& expected) const;

  const StateGraph& chain_;
  const Control& control_;
  std::size_t tagged_levels_ = 0;
};

}  // namespace ringstat
