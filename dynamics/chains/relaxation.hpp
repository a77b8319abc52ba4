// How far past each sweep's result to step, so that an iteration needs fewer sweeps.
//
// If a part of the error shrinks by a factor x in a sweep, a step of 1 / (1 - x) removes it. That
// enlarges the quick parts, so plain steps follow, and they also measure the next x. The proofs
// hold for any values, so a poor step costs only time.
#pragma once

namespace ringstat {

class Relaxation {
 public:
  /// The multiple of the last sweep's change to add, given that change's size.
  [[nodiscard]] double step_after(double change);

 private:
  double slowest_ = 0;
  double last_change_ = 0;
  double change_at_last_cycle_ = 0;
  int sweeps_ = 0;
  int failed_cycles_ = 0;
};

}  // namespace ringstat
