// A bound on symbolic work. It is counted from the sizes of the operands, in units of about a
// nanosecond, so it runs out at the same step on every machine.
#pragma once

#include <cmath>
#include <exception>
#include <utility>

#include "jobs/control.hpp"

namespace ringstat {

class BudgetSpent : public std::exception {};

/// While it lives, this thread's algebra may do so much work, and heeds the control's request to
/// stop. Without a control it heeds that of the budget around it.
class AlgebraBudget {
 public:
  explicit AlgebraBudget(double units, const Control* control = account().control)
      : outer_(std::exchange(account(), {units, units, control})) {}
  AlgebraBudget(const AlgebraBudget&) = delete;
  AlgebraBudget& operator=(const AlgebraBudget&) = delete;
  ~AlgebraBudget() { account() = outer_; }

  /// Call it before the work. Throws BudgetSpent and Stopped.
  static void charge(double units) {
    constexpr double kWorkBetweenPolls = 1e6;
    Account& own = account();
    own.left -= units;
    if (own.left < 0) throw BudgetSpent();
    if (own.control == nullptr || own.left > own.next_poll) return;
    own.next_poll = own.left - kWorkBetweenPolls;
    own.control->throw_if_stopped();
  }

 private:
  struct Account {
    double left;
    double next_poll;  // When so much is left.
    const Control* control;
  };

  static Account& account() {
    thread_local Account own{HUGE_VAL, HUGE_VAL, nullptr};
    return own;
  }

  Account outer_;
};

}  // namespace ringstat
