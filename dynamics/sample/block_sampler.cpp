#include "sample/block_sampler.hpp"

#include <algorithm>

#include "kernels/stream.hpp"
#include "sample/drift.hpp"
#include "sample/recorder.hpp"

namespace ringstat {

BlockSampler::BlockSampler(const Plan& plan, Isa isa)
    : plan_(plan),
      law_(plan.process),
      start_(start_kernel(isa)),
      ring_(ring_kernel(isa)),
      network_(network_kernel(isa)),
      counting_(counting_kernels(isa)),
      guards_partners_(plan.process.shortcuts > 0 && !plan.process.window) {
  if (!plan.process.is_plain_ring())
    layout_ = std::make_shared<const NetworkLayout>(plan.process, law_);
  if (const auto reach = slope_reach(plan.measures)) {
    slope_bits_ = plan.process.L + *reach;
    slope_words_ = slope_bits_ / 32 + 2;  // Counting reads one word past the last in use.
  }
}

void BlockSampler::operator()(ItemRange replicas, Chunk& chunk, std::uint64_t until,
                              Tally& tally) const {
  const Block block = Block::over(chunk.state, plan_);
  const Surface surface(block, layout_.get());
  Recorder recorder(plan_, block, surface, law_.ticks_per_unit(), replicas, tally);
  while (chunk.position < until) {
    const std::uint64_t start = chunk.position;
    const std::uint64_t end = std::min(next_pause(start), until);
    // The flat start has no slopes to measure.
    const Trace trace = empty_trace(end - start, start >= plan_.burn_in && start > 0);
    if (start == 0) {
      seed_streams(block, plan_, replicas.begin);
      start_(block, law_);
      trace.updates[0].fill(static_cast<std::uint32_t>(block.sites()));
    } else if (layout_) {
      network_(block, *layout_, law_, trace.updates);
    } else {
      ring_(block, plan_.process.N, law_, trace);
    }
    chunk.position = end;
    if (guards_partners_ && end % kStepsBetweenGuards == 0)
      require_partners_in_reach(block, *layout_, law_);
    recorder.record(trace, end, counting_);
  }
}

std::uint64_t BlockSampler::next_pause(std::uint64_t position) const {
  std::uint64_t pause = end_of_stretch(stretch_after(position));
  if (guards_partners_)
    pause = std::min(pause, position - position % kStepsBetweenGuards + kStepsBetweenGuards);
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
