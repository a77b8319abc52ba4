#include "steady/schedule.hpp"

#include <algorithm>
#include <cmath>

#include "chains/precision.hpp"
#include "chains/state_graph.hpp"
#include "jobs/machine.hpp"
#include "steady/solver.hpp"

namespace ringstat {
namespace {

constexpr int kFirstCap = 3;

// Each cap has at most about so many times the states of the last, so little is lost at a stop.
constexpr double kMostGrowth = 8;

// The tagged graphs of g and of the classes have about so many times the states of the chain.
constexpr double kTaggedGrowth = 1.3;
constexpr double kSettlingGrowth = 4;

constexpr double kIndexedStateBytes = sizeof(Heap::State) + StateIndex::kBytesPerState;

}  // namespace

int deepest_cap_for(int sites, const SolveRequest& request) {
  return Heap::deepest_cap(sites) - (request.legs || request.classes ? Heap::kUnsettled : 0);
}

bool is_compact(int digits) { return digits <= Precision<Compact>::kDigits; }

// g converges more slowly than u, and is taken to three quarters as many digits.
Schedule::Schedule(const Heap& heap, const SolveRequest& request, int digits,
                   const std::vector<Stage>& stages)
    : stages_(stages),
      last_cap_(request.cap),
      deepest_cap_(deepest_cap_for(heap.L(), request)),
      dimension_(std::max(heap.L() - (request.network.is_ring() ? 3 : 2), 1)),
      has_classes_(request.legs || request.classes),
      u_target_(std::pow(10.0, -digits) * (1 - 3 * std::pow(10.0, -kSparePlaces))),
      most_bytes_(static_cast<double>(request.most_bytes.value_or(available_memory() / 2))),
      law_passes_(std::ceil(heap.largest_layer() / 2.0)),
      edge_bytes_(static_cast<double>(heap.L() * sizeof(Edge))) {
  const bool is_wide = digits > Precision<double>::kDigits;
  const int trusted_digits = is_wide ? kMostDigits : Precision<double>::kDigits;
  g_target_ = 0.9 * std::pow(10.0, -0.75 * std::min(digits, trusted_digits - 1));

  const double real = is_wide ? Precision<WideFloat>::kBytes : Precision<double>::kBytes;
  const double bounds = 4 * (is_compact(digits) ? Precision<Compact>::kBytes : real);
  // A checkpoint copies the values twice on their way to the file.
  least_bytes_ = kIndexedStateBytes + 4 * real + (request.long_run.checkpoint ? 4 * 8 : 0);
  tagged_bytes_ = kIndexedStateBytes + law_passes_ * bounds;
  law_bytes_ = std::max({12 + kTaggedGrowth * tagged_bytes_, edge_bytes_ + tagged_bytes_,
                         edge_bytes_ + (law_passes_ + 2) * bounds, edge_bytes_ + least_bytes_});
  if (!has_classes_) return;
  tagged_bytes_ = std::max(tagged_bytes_, kIndexedStateBytes + edge_bytes_ + bounds);
  law_bytes_ = least_bytes_ = 12 + edge_bytes_ + 3 * bounds + kSettlingGrowth * tagged_bytes_;
}

bool Schedule::has_room_for_law(double states) const {
  return has_classes_ || states * law_bytes_ <= most_bytes_;
}

std::size_t Schedule::most_states() const {
  return static_cast<std::size_t>(most_bytes_ / least_bytes_);
}

std::size_t Schedule::most_tagged_states(double chain_states) const {
  return static_cast<std::size_t>((most_bytes_ - 12 * chain_states) / tagged_bytes_);
}

double Schedule::bytes_for_edges(double states) const {
  return std::clamp(most_bytes_ - states * least_bytes_, 0.0, states * edge_bytes_);
}

// That root of the number of states is nearly linear in the cap.
double Schedule::expected_states(int cap) const {
  const auto root = [&](const Stage& stage) { return std::pow(stage.states, 1.0 / dimension_); };
  const Stage& last = stages_.back();
  double slope = root(last) / last.cap;
  if (stages_.size() > 1) {
    const Stage& before = stages_[stages_.size() - 2];
    slope = (root(last) - root(before)) / (last.cap - before.cap);
  }
  return std::pow(root(last) + slope * (cap - last.cap), dimension_);
}

// The widths fall exponentially in the cap, and a little faster as it grows.
int Schedule::cap_to_reach(double Stage::*width, double target) const {
  const Stage& last = stages_.back();
  if (last.*width <= target) return last.cap;
  if (stages_.size() < 2) return last.cap + 1;
  const Stage& before = stages_[stages_.size() - 2];
  const double rate = 1.1 * std::log(before.*width / last.*width) / (last.cap - before.cap);
  return last.cap +
         static_cast<int>(std::ceil(std::log(last.*width / target) / std::max(rate, 0.3)));
}

int Schedule::deepest_with_room(double bytes_per_state) const {
  int cap = stages_.back().cap;
  while (cap < deepest_cap_ && expected_states(cap + 1) * bytes_per_state <= most_bytes_) ++cap;
  return cap;
}

int Schedule::goal() const {
  if (last_cap_) return *last_cap_;
  int for_g = cap_to_reach(&Stage::g_error, g_target_);
  if (!has_room_for_law(expected_states(deepest_cap_)))
    for_g = std::min(for_g, deepest_with_room(law_bytes_));
  return std::max(cap_to_reach(&Stage::u_width, u_target_), for_g);
}

int Schedule::cap_after(int cap, int goal) const {
  if (const int last_with_law = deepest_with_room(law_bytes_); last_with_law > cap)
    goal = std::min(goal, last_with_law);
  int next = cap + 1;
  while (next < goal && expected_states(next + 1) <= kMostGrowth * expected_states(cap)) ++next;
  // A stage just short of the goal would cost nearly as much as the goal itself.
  while (next < goal && next > cap + 1 && 4 * expected_states(next) > expected_states(goal)) --next;
  return next;
}

Schedule::Step Schedule::next() const {
  if (stages_.empty()) return {std::min(kFirstCap, last_cap_.value_or(kFirstCap))};
  const int cap = stages_.back().cap;
  if (goal() <= cap) return {};
  if (cap == deepest_cap_) return {0, Ending::deepest_cap};
  const int deepest = deepest_with_room(least_bytes_);
  if (deepest == cap) return {0, Ending::out_of_memory};
  return {cap_after(cap, std::min(goal(), deepest))};
}

// In units of the iteration for u with every edge kept.
double Schedule::work_for(double states) const {
  if (has_room_for_law(states)) return states * (3 + law_passes_);
  return states * (2 + 4 * (1 - bytes_for_edges(states) / (states * edge_bytes_)));
}

Schedule::Forecast Schedule::forecast() const {
  // Deeper caps take more sweeps, and their tables miss the cache more often.
  constexpr double kSlowingExponent = 0.1;
  if (stages_.empty()) return {};
  const Stage& last = stages_.back();
  Forecast left{.cap = std::min(goal(), deepest_with_room(least_bytes_))};
  left.reaches_goal = left.cap == goal();
  double next_seconds = 0;
  for (int cap = last.cap; cap < left.cap;) {
    cap = cap_after(cap, left.cap);
    left.states = expected_states(cap);
    left.bytes =
        std::max(left.bytes, has_room_for_law(left.states)
                                 ? left.states * law_bytes_
                                 : left.states * least_bytes_ + bytes_for_edges(left.states));
    left.seconds += last.seconds * work_for(left.states) / work_for(last.states) *
                    std::pow(left.states / last.states, kSlowingExponent);
    if (next_seconds == 0) next_seconds = left.seconds;
  }
  left.share_of_next = left.seconds > 0 ? next_seconds / left.seconds : 0;
  return left;
}

}  // namespace ringstat
