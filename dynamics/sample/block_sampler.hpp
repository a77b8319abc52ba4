// Advances a block of replicas of any model, and pauses wherever something is to be recorded.
#pragma once

#include <memory>

#include "sample/plan.hpp"
#include "sample/steps.hpp"

namespace ringstat {

class BlockSampler {
 public:
  BlockSampler(const Plan& plan, Isa isa);

  /// Those of the model, and then the latest values of p.
  [[nodiscard]] std::size_t state_rows() const { return dynamics_->state_rows() + earlier_steps_; }
  [[nodiscard]] std::uint64_t steps_per_slice() const { return dynamics_->steps_per_slice(); }

  /// As Job::advance.
  void operator()(ItemRange replicas, Chunk& chunk, std::uint64_t until, Tally& tally) const;

 private:
  [[nodiscard]] std::uint64_t next_pause(std::uint64_t position) const;
  [[nodiscard]] Trace empty_trace(std::size_t steps, bool with_slopes) const;
  void record(const Steps& steps) const;
  void measure(Steps steps) const;

  Plan plan_;
  std::shared_ptr<const Dynamics> dynamics_;
  CountingKernels counting_;
  std::size_t earlier_steps_ = 0;
  std::size_t slope_bits_ = 0;
  std::size_t slope_words_ = 0;
};

}  // namespace ringstat
