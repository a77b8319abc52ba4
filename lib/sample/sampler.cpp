#include "sample/sampler.hpp"

#include <algorithm>
#include <memory>
#include <numeric>

#include "model/refuse.hpp"
#include "sample/equilibration.hpp"
#include "sample/estimates.hpp"
#include "sample/plan_changes.hpp"
#include "sample/recorder.hpp"
#include "sample/stream.hpp"

namespace ringstat {
namespace {

// A slice takes milliseconds, and its trace stays in the cache.
constexpr std::uint64_t kSitesPerSlice = 1 << 18;
constexpr std::uint64_t kLongestSlice = 2048;

constexpr double kMostPrecisionWork = 1e18;

class BlockSampler {
 public:
  BlockSampler(const Plan& plan, Isa isa)
      : plan_(plan), law_(plan.process), ring_(ring_kernel(isa)), counting_(counting_kernels(isa)) {
    if (const auto reach = slope_reach(plan.measures)) {
      slope_bits_ = plan.process.L + *reach;
      slope_words_ = slope_bits_ / 32 + 2;  // Counting reads one word past the last in use.
    }
  }

  void operator()(ItemRange replicas, Chunk& chunk, std::uint64_t until, Tally& tally) const {
    const Block block = Block::over(chunk.state, plan_);
    Recorder recorder(plan_, block, replicas, tally);
    while (chunk.position < until) {
      const bool is_first = chunk.position == 0;
      const bool is_measured = chunk.position >= plan_.burn_in;
      const std::uint64_t earlier = chunk.position - plan_.burn_in;
      const std::uint64_t to_pause = is_measured
                                         ? next_surface_step(plan_.measures, earlier) - earlier
                                         : plan_.burn_in - chunk.position;
      const std::uint64_t steps = is_first ? 1 : std::min(to_pause, until - chunk.position);
      // The flat start has no slopes to measure.
      const Trace trace = empty_trace(steps, is_measured && !is_first);
      if (is_first) {
        seed_streams(block, plan_, replicas.begin);
        take_first_step(block, law_);
        trace.updates[0].fill(plan_.process.L);
      } else {
        ring_(block, plan_.process.N, law_, trace);
      }
      chunk.position += steps;
      if (!is_measured) continue;
      recorder.record_trace(trace, earlier, counting_);
      recorder.record_surface(earlier + steps, trace.updates.back(), law_.ticks_per_unit());
    }
  }

 private:
  [[nodiscard]] Trace empty_trace(std::size_t steps, bool with_slopes) const {
    thread_local std::vector<Row> rows;
    const std::size_t words = with_slopes ? slope_words_ : 0;
    rows.resize(std::max(rows.size(), steps * (1 + words)));
    return {std::span(rows).first(steps), std::span(rows).subspan(steps, steps * words), words,
            with_slopes ? slope_bits_ : 0};
  }

  Plan plan_;
  IncrementLaw law_;
  RingKernel ring_;
  CountingKernels counting_;
  std::size_t slope_bits_ = 0;
  std::size_t slope_words_ = 0;
};

SampledPart with_plan(Part part, Plan plan) {
  plan.steps = part.length - plan.burn_in;
  return {std::move(part), plan};
}

// Each round's length follows from the last round's counts alone, so a run that is stopped and
// resumed ends where an uninterrupted one does.
SampledPart sample_to_precision(Runner& runner, std::size_t job, const Plan& plan,
                                double precision) {
  SampledPart part = with_plan(runner.run(job), plan);
  while (part.finished) {
    const double shortfall = estimate_steady_state({&part, 1}).u.error / precision;
    if (shortfall < 1) break;
    const auto steps = static_cast<double>(part.length - plan.burn_in);
    const double needed = steps * shortfall * shortfall;
    if (needed * static_cast<double>(plan.replicas) * plan.process.L > kMostPrecisionWork) {
      refuse("a precision of {} would take more than {:.0e} site-steps; ask for less", precision,
             kMostPrecisionWork);
    }
    // Overshooting a little makes the end depend less on a lucky estimate of the error.
    const double next = std::clamp(1.2 * needed, 1.3 * steps, 64 * steps);
    part = with_plan(runner.run(job, plan.burn_in + round_up_to_two_digits(next)), plan);
  }
  return part;
}

}  // namespace

Job sampling_job(const Plan& plan, Isa isa) {
  const auto rows = Block::sizes(plan);
  return {.title = fmt::format("the simulation at L = {}", plan.process.L),
          .parameters = parameters_of(plan),
          .items = plan.replicas,
          .items_per_chunk = kLanes,
          .length = plan.burn_in + plan.steps,
          .slice = std::clamp<std::uint64_t>(kSitesPerSlice / plan.process.L, 1, kLongestSlice),
          .state_rows = std::accumulate(rows.begin(), rows.end(), std::size_t{0}),
          .open_ended = plan.precision.has_value(),
          .advance = BlockSampler(plan, isa),
          .changes_since = [plan](const Parameters& saved) { return plan_changes(saved, plan); }};
}

std::vector<SampledPart> sample(const std::vector<Plan>& plans, const Control& control,
                                const LongRun& options) {
  std::vector<Job> jobs;
  for (const Plan& plan : plans) {
    if (plan.precision && options.shard.count > 1) {
      refuse("a shard cannot know the precision of the whole job; give --steps instead");
    }
    jobs.push_back(sampling_job(plan, control.isa));
  }
  Runner runner(std::move(jobs), control, options);
  std::vector<SampledPart> parts;
  for (std::size_t i = 0; i < plans.size(); ++i) {
    const std::optional<double> precision = plans[i].precision;
    parts.push_back(precision ? sample_to_precision(runner, i, plans[i], *precision)
                              : with_plan(runner.run(i), plans[i]));
  }
  runner.save();
  return parts;
}

}  // namespace ringstat
