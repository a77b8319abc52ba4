#include "steady/schedule.hpp"

#include <algorithm>
#include <cmath>

#include "chains/precision.hpp"
#include "steady/solver.hpp"

namespace ringstat {
namespace {

constexpr int kFirstCap = 3;

// Each cap has at most about so many times the states of the last, so little is lost at a stop.
constexpr double kMostGrowth = 8;

// A little under 10^-digits, since the ends are rounded outward for printing.
double target_for_u(int digits) {
  return std::pow(10.0, -digits) * (1 - 3 * std::pow(10.0, -kSparePlaces));
}

// g converges more slowly than u, and is taken to three quarters as many digits.
double target_for_g(int digits) {
  const int trusted =
      digits > Precision<double>::kDigits ? kMostDigits : Precision<double>::kDigits;
  return 0.9 * std::pow(10.0, -0.75 * std::min(digits, trusted - 1));
}

}  // namespace

int deepest_cap_for(int sites, const SolveRequest& request) {
  return Heap::deepest_cap(sites) - (request.legs || request.classes ? Heap::kUnsettled : 0);
}

Schedule::Schedule(const Heap& heap, const SolveRequest& request, int digits,
                   const std::vector<Stage>& stages)
    : stages_(stages),
      memory_(heap, request, digits),
      cap_asked_for_(request.cap),
      deepest_cap_(deepest_cap_for(heap.L(), request)),
      // The columns around the last piece are at depth 0, and the others are free.
      growth_power_(std::max(heap.L() - (request.network.is_ring() ? 3 : 2), 1)),
      u_target_(target_for_u(digits)),
      g_target_(target_for_g(digits)),
      law_passes_(passes_for_law(heap)) {}

Schedule::Step Schedule::next() const {
  if (stages_.empty()) return {std::min(kFirstCap, cap_asked_for_.value_or(kFirstCap))};
  const int cap = stages_.back().cap;
  if (cap_needed() <= cap) return {};
  if (cap == deepest_cap_) return {0, Ending::deepest_cap};
  const int deepest = deepest_cap_that(&MemoryPlan::has_room_for_u);
  if (deepest == cap) return {0, Ending::out_of_memory};
  return {cap_on_the_way(cap, std::min(cap_needed(), deepest))};
}

// Goes through the caps that `next` would choose, and scales the time of the last one done.
Schedule::Forecast Schedule::forecast() const {
  // Deeper caps take more sweeps, and their tables miss the cache more often.
  constexpr double kSlowingExponent = 0.1;
  if (stages_.empty()) return {};
  const Stage& last = stages_.back();
  Forecast left{.cap = std::min(cap_needed(), deepest_cap_that(&MemoryPlan::has_room_for_u))};
  left.reaches_goal = left.cap == cap_needed();
  double next_seconds = 0;
  for (int cap = last.cap; cap < left.cap;) {
    cap = cap_on_the_way(cap, left.cap);
    left.states = expected_states(cap);
    left.bytes = std::max(left.bytes, memory_.peak_bytes(left.states));
    left.seconds += last.seconds * work_for(left.states) / work_for(last.states) *
                    std::pow(left.states / last.states, kSlowingExponent);
    if (next_seconds == 0) next_seconds = left.seconds;
  }
  left.share_of_next = left.seconds > 0 ? next_seconds / left.seconds : 0;
  return left;
}

// The growth_power_-th root of the number of states is nearly linear in the cap, so the line
// through the last two stages is extended.
double Schedule::expected_states(int cap) const {
  const auto root = [&](const Stage& stage) { return std::pow(stage.states, 1.0 / growth_power_); };
  const Stage& last = stages_.back();
  const Stage before = stages_.size() > 1 ? stages_[stages_.size() - 2] : Stage();
  const double slope = (root(last) - root(before)) / (last.cap - before.cap);
  return std::pow(root(last) + slope * (cap - last.cap), growth_power_);
}

// A width falls exponentially in the cap, at a rate that the last two stages show.
int Schedule::cap_to_reach(double Stage::*width, double target) const {
  constexpr double kQuickening = 1.1;  // The rate grows a little with the cap.
  constexpr double kLeastRate = 0.3;   // The first caps may narrow nothing.
  const Stage& last = stages_.back();
  if (last.*width <= target) return last.cap;
  if (stages_.size() < 2) return last.cap + 1;
  const Stage& before = stages_[stages_.size() - 2];
  const double rate = kQuickening * std::log(before.*width / last.*width) / (last.cap - before.cap);
  return last.cap +
         static_cast<int>(std::ceil(std::log(last.*width / target) / std::max(rate, kLeastRate)));
}

int Schedule::deepest_cap_that(bool (MemoryPlan::*fits)(double) const) const {
  int cap = stages_.back().cap;
  while (cap < deepest_cap_ && (memory_.*fits)(expected_states(cap + 1))) ++cap;
  return cap;
}

// For u to reach its target, and g as far as memory allows.
int Schedule::cap_needed() const {
  if (cap_asked_for_) return *cap_asked_for_;
  int for_g = cap_to_reach(&Stage::g_error, g_target_);
  if (!memory_.has_room_for_law(expected_states(deepest_cap_)))
    for_g = std::min(for_g, deepest_cap_that(&MemoryPlan::fits_with_law));
  return std::max(cap_to_reach(&Stage::u_width, u_target_), for_g);
}

int Schedule::cap_on_the_way(int from, int to) const {
  // The deepest cap at which g fits is never skipped.
  if (const int last_with_law = deepest_cap_that(&MemoryPlan::fits_with_law); last_with_law > from)
    to = std::min(to, last_with_law);
  int cap = from + 1;
  while (cap < to && expected_states(cap + 1) <= kMostGrowth * expected_states(from)) ++cap;
  // A stage just short of the last would cost nearly as much as the last itself.
  while (cap < to && cap > from + 1 && 4 * expected_states(cap) > expected_states(to)) --cap;
  return cap;
}

// In units of the iteration for u with every edge kept. Listing the states costs about one more,
// g about one and one for each pass, and finding every edge again in each sweep about four.
double Schedule::work_for(double states) const {
  if (memory_.has_room_for_law(states)) return states * (3 + law_passes_);
  return states * (2 + 4 * (1 - memory_.share_of_edges_kept(states)));
}

}  // namespace ringstat
