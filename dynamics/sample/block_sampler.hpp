// Advances a block of replicas, and pauses wherever something is to be recorded.
#pragma once

#include <memory>

#include "kernels/counting_kernels.hpp"
#include "kernels/network_kernels.hpp"

namespace ringstat {

class BlockSampler {
 public:
  BlockSampler(const Plan& plan, Isa isa);

  /// As Job::advance.
  void operator()(ItemRange replicas, Chunk& chunk, std::uint64_t until, Tally& tally) const;

 private:
  [[nodiscard]] std::uint64_t next_pause(std::uint64_t position) const;
  [[nodiscard]] Trace empty_trace(std::size_t steps, bool with_slopes) const;

  Plan plan_;
  IncrementLaw law_;
  StartKernel start_;
  RingKernel ring_;
  NetworkKernel network_;
  CountingKernels counting_;
  std::shared_ptr<const NetworkLayout> layout_;  // Null for the plain ring.
  bool guards_partners_;
  std::size_t slope_bits_ = 0;
  std::size_t slope_words_ = 0;
};

}  // namespace ringstat
