#include "sample/estimates.hpp"

#include <algorithm>

#include "model/updates.hpp"
#include "sample/jackknife.hpp"

namespace ringstat {

std::vector<double> shares_of(const Counts& counts, std::size_t size) {
  const auto sum = static_cast<double>(counts.sum());
  std::vector<double> shares(size);
  for (std::size_t i = 0; i < size; ++i) shares[i] = counts.real(i) / sum;
  return shares;
}

MeanAndVariance mean_and_variance(const Counts& counts) {
  const auto sum = static_cast<double>(counts.sum());
  Count first_moment = 0;
  for (std::size_t i = counts.begin_index(); i < counts.end_index(); ++i)
    first_moment += i * counts[i];
  const double mean = static_cast<double>(first_moment) / sum;
  double squares = 0;
  for (std::size_t i = counts.begin_index(); i < counts.end_index(); ++i) {
    const double deviation = static_cast<double>(i) - mean;
    squares += counts.real(i) * deviation * deviation;
  }
  return {mean, squares / sum};
}

Simulation estimate_steady_state(SampledParts parts) {
  const Plan& first = parts.front().plan;
  Simulation result{.steps = first.steps, .burn_in = first.burn_in, .equilibrated = true};
  for (const SampledPart& part : parts) {
    const Plan& plan = part.plan;
    result.replicas += part.items_held();
    result.steps = std::min(result.steps, plan.steps);
    result.burn_in = std::min(result.burn_in, plan.burn_in);
    result.equilibrated = result.equilibrated && plan.is_equilibrated();
  }
  const int L = first.process.L;
  const int most = result.burn_in == 0 ? L : most_updates(L, first.process.N);
  result.g = jackknife(parts, {Counter::updates}, [&](const std::vector<Counts>& counts) {
    std::vector<double> values = shares_of(counts[0], most + 1);
    const auto [mean, variance] = mean_and_variance(counts[0]);
    values.insert(values.end(), {mean / L, variance});
    return values;
  });
  result.u = result.g[most + 1];
  result.variance = result.g[most + 2];
  result.g.resize(most + 1);
  return result;
}

}  // namespace ringstat
