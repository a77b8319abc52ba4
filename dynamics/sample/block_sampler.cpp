#include "sample/block_sampler.hpp"

#include <algorithm>

#include "sample/drift.hpp"

namespace ringstat {

BlockSampler::BlockSampler(const Plan& plan, Isa isa)
    : plan_(plan), dynamics_(dynamics_of(plan.process, isa)), counting_(counting_kernels(isa)) {
  for (const Measure one : plan.measures) {
    if (one->earlier_steps != nullptr)
      earlier_steps_ = std::max<std::size_t>(earlier_steps_, one->earlier_steps(one.extent));
    if (one->slope_reach != nullptr)
      slope_bits_ =
          std::max<std::size_t>(slope_bits_, plan.process.L + one->slope_reach(one.extent));
  }
  if (slope_bits_ > 0) slope_words_ = slope_bits_ / 32 + 2;  // Counting reads one word too far.
}

void BlockSampler::operator()(ItemRange replicas, Chunk& chunk, std::uint64_t until,
                              Tally& tally) const {
  const auto sites = static_cast<std::size_t>(plan_.process.sites());
  while (chunk.position < until) {
    const std::uint64_t start = chunk.position;
    const std::uint64_t end = std::min(next_pause(start), until);
    // The flat start has no slopes to measure.
    const Trace trace = empty_trace(end - start, start >= plan_.burn_in && start > 0);
    if (start == 0) {
      trace.updates[0] = dynamics_->start(chunk.state, plan_.seed, replicas.begin);
    } else {
      dynamics_->advance(chunk.state, start, trace);
    }
    chunk.position = end;
    record({*dynamics_, counting_, chunk.state, sites, replicas, tally, trace, end});
  }
}

std::uint64_t BlockSampler::next_pause(std::uint64_t position) const {
  std::uint64_t pause = end_of_stretch(stretch_after(position));
  if (position < plan_.burn_in) return std::min(pause, plan_.burn_in);
  for (const Measure one : plan_.measures) {
    if (one->next_surface != nullptr)
      pause =
          std::min(pause, plan_.burn_in + one->next_surface(one.extent, position - plan_.burn_in));
  }
  return pause;
}

Trace BlockSampler::empty_trace(std::size_t steps, bool with_slopes) const {
  thread_local std::vector<Row> rows;
  const std::size_t words = with_slopes ? slope_words_ : 0;
  rows.resize(std::max(rows.size(), steps * (1 + words)));
  return {std::span(rows).first(steps), std::span(rows).subspan(steps, steps * words), words,
          with_slopes ? slope_bits_ : 0};
}

// The steps lie within one stretch of the test for drift, and on one side of the burn-in's end.
void BlockSampler::record(const Steps& steps) const {
  if (!is_watched(stretch_after(steps.t - 1), plan_.burn_in)) return;
  const LaneHistogram histogram = counting_.histogram(steps.trace.updates);
  count_for_drift(steps, histogram);
  if (steps.t <= plan_.burn_in) return;
  for (std::size_t lane = 0; lane < steps.replicas.size(); ++lane) {
    Counts& updates = steps.counts(Counter::updates, lane);
    for (std::size_t bin = 0; bin < histogram.counts.size(); ++bin)
      updates.add(histogram.lowest + bin, histogram.counts[bin][lane]);
  }
  measure(steps);
}

void BlockSampler::measure(Steps steps) const {
  const std::uint64_t measured = steps.t - plan_.burn_in;
  std::vector<Row> p;
  if (earlier_steps_ > 0) {
    const std::span<Row> kept = steps.state.last(earlier_steps_);
    p.assign(kept.begin(), kept.end());
    p.insert(p.end(), steps.trace.updates.begin(), steps.trace.updates.end());
    std::ranges::copy(std::span(p).last(kept.size()), kept.begin());
    steps.p = std::span(p).last(std::min<std::size_t>(p.size(), measured));
  }
  for (const Measure one : plan_.measures) {
    if (one->slope_reach != nullptr && steps.trace.slope_words == 0) continue;
    if (one->next_surface != nullptr && one->next_surface(one.extent, measured - 1) != measured)
      continue;
    one->count(steps, one.extent);
  }
}

}  // namespace ringstat
