#include "sample/sampled_part.hpp"

#include "jobs/pools.hpp"

namespace ringstat {

std::vector<SampledPart> sampled_parts(std::vector<Part> parts) {
  std::vector<SampledPart> sampled;
  for (Part& part : parts) {
    if (is_walk(part)) continue;
    const Plan plan = plan_from(part.parameters, part.length);
    sampled.push_back({std::move(part), plan});
  }
  return sampled;
}

}  // namespace ringstat
