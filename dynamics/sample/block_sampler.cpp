#include "sample/block_sampler.hpp"

#include <algorithm>

#include "sample/drift.hpp"
#include "sample/recorder.hpp"

namespace ringstat {

BlockSampler::BlockSampler(const Plan& plan, Isa isa)
    : plan_(plan), dynamics_(dynamics_of(plan.process, isa)), counting_(counting_kernels(isa)) {
  if (const auto reach = slope_reach(plan.measures)) {
    slope_bits_ = plan.process.L + *reach;
    slope_words_ = slope_bits_ / 32 + 2;  // Counting reads one word past the last in use.
  }
}

std::size_t BlockSampler::state_rows() const {
  return dynamics_->state_rows() +
         std::max(plan_.measures.lags, plan_.measures.transitions ? 1 : 0);
}

void BlockSampler::operator()(ItemRange replicas, Chunk& chunk, std::uint64_t until,
                              Tally& tally) const {
  Recorder recorder(plan_, *dynamics_, chunk.state, replicas, tally);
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
    recorder.record(trace, end, counting_);
  }
}

std::uint64_t BlockSampler::next_pause(std::uint64_t position) const {
  const std::uint64_t pause = end_of_stretch(stretch_after(position));
  if (position < plan_.burn_in) return std::min(pause, plan_.burn_in);
  return plan_.burn_in + std::min(pause - plan_.burn_in,
                                  next_surface_step(plan_.measures, position - plan_.burn_in));
}

Trace BlockSampler::empty_trace(std::size_t steps, bool with_slopes) const {
  thread_local std::vector<Row> rows;
  const std::size_t words = with_slopes ? slope_words_ : 0;
  rows.resize(std::max(rows.size(), steps * (1 + words)));
  return {std::span(rows).first(steps), std::span(rows).subspan(steps, steps * words), words,
          with_slopes ? slope_bits_ : 0};
}

}  // namespace ringstat
