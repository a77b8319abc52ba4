// Turns what a block of replicas does into counts.
#pragma once

#include <cstdint>
#include <vector>

#include "kernels/counting_kernels.hpp"
#include "sample/counters.hpp"
#include "sample/plan.hpp"

namespace ringstat {

/// How far past a site the measurements look at slopes. Empty if they need no slopes.
[[nodiscard]] std::optional<std::size_t> slope_reach(const Measures& measures);

/// The first measured step after `measured` at which the clocks themselves are looked at.
[[nodiscard]] std::uint64_t next_surface_step(const Measures& measures, std::uint64_t measured);

class Recorder {
 public:
  Recorder(const Plan& plan, const Dynamics& dynamics, std::span<Row> state, ItemRange replicas,
           Tally& tally)
      : plan_(plan),
        dynamics_(dynamics),
        state_(state),
        recent_p_(state.subspan(dynamics.state_rows())),
        sites_(plan.process.sites()),
        replicas_(replicas),
        tally_(tally) {}

  /// A run of steps, which ends at step t. It lies within one stretch, and on one side of the
  /// burn-in's end.
  void record(const Trace& trace, std::uint64_t t, const CountingKernels& kernels);

 private:
  Counts& counts_for(Counter counter, std::size_t lane);
  [[nodiscard]] std::array<Count, kLanes> widths() const;
  void record_drift(const LaneHistogram& histogram, std::size_t steps, std::uint64_t t);
  void record_surface(std::uint64_t measured, const Row& updates);
  void record_slopes(const Trace& trace, const CountingKernels& kernels);
  void record_classes(const Trace& trace);
  void record_pairs_of_steps(std::span<const Row> updates, std::uint64_t earlier);

  const Plan& plan_;
  const Dynamics& dynamics_;
  std::span<Row> state_;
  std::span<Row> recent_p_;  // The latest measured values of p, oldest first.
  std::size_t sites_;
  ItemRange replicas_;
  Tally& tally_;
};

}  // namespace ringstat
