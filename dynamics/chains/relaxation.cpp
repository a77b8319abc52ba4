#include "chains/relaxation.hpp"

#include <algorithm>
#include <array>

namespace ringstat {

double Relaxation::step_after(double change) {
  // The factors at which the steps of a cycle aim, as shares of the slowest.
  constexpr std::array kAims = {0.0, 0.0, 1.0, 0.3, 0.7};
  constexpr double kSlowestAim = 0.8;  // Longer steps upset more than they remove.
  constexpr int kLongestStep = 2;
  constexpr int kMostFailures = 3;
  const int place = sweeps_++ % static_cast<int>(kAims.size());
  if (place == kLongestStep) {
    if (sweeps_ > std::ssize(kAims) && !(change < change_at_last_cycle_)) ++failed_cycles_;
    slowest_ = std::min(kSlowestAim, change / last_change_);
    change_at_last_cycle_ = change;
  }
  last_change_ = change;
  return failed_cycles_ < kMostFailures ? 1 / (1 - slowest_ * kAims.at(place)) : 1;
}

}  // namespace ringstat
