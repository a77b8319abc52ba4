#include "sample/stream.hpp"

#include <Random123/philox.h>

namespace ringstat {

void seed_streams(const Block& block, const Plan& plan, std::uint64_t first_replica) {
  using Philox = r123::Philox4x32;
  const auto low = [](std::uint64_t value) { return static_cast<std::uint32_t>(value); };
  const Philox::key_type key = {{low(plan.seed), low(plan.seed >> 32)}};
  for (std::size_t lane = 0; lane < kLanes; ++lane) {
    const std::uint64_t replica = first_replica + lane;
    const Philox::ctr_type counter = {
        {low(replica), low(replica >> 32), low(plan.process.L), low(plan.process.N)}};
    const Philox::ctr_type start = Philox()(counter, key);
    for (std::size_t word = 0; word < Block::kStreamWords; ++word) {
      block.stream[word][lane] = start[word];
    }
  }
}

}  // namespace ringstat
