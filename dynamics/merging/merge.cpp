#include <algorithm>
#include <ringstat/merge.hpp>

#include "counting/tables.hpp"
#include "jobs/pools.hpp"
#include "model/refuse.hpp"
#include "sample/simulation.hpp"

namespace ringstat {
namespace {

// Shards of one job list its sizes in one order, which is kept. Other sources give ascending sizes.
std::vector<std::vector<Part>> pools_of(const std::vector<SharedTallies>& sources) {
  if (sources.empty()) refuse("give the JSON results to merge");
  std::vector<Part> all;
  std::vector<std::vector<int>> orders;
  const auto size_of = [](const Part& part) { return std::stoi(part.parameters.at("L")); };
  for (const SharedTallies& source : sources) {
    if (!source) refuse("only the results of the sampler and of the walk can be merged");
    std::ranges::transform(source->parts, std::back_inserter(orders.emplace_back()), size_of);
    std::ranges::copy(source->parts, std::back_inserter(all));
  }
  if (std::ranges::count(orders, orders[0]) != std::ssize(orders))
    std::ranges::stable_sort(all, {}, size_of);
  return pool_by_size(std::move(all));
}

}  // namespace

Merged merge_tallies(const std::vector<SharedTallies>& sources, const RunOptions& options) {
  const Control control = control_for(options);
  const std::vector<std::vector<Part>> pools = pools_of(sources);
  Merged merged;
  for (const std::vector<Part>& pool : pools) {
    control.throw_if_stopped();

    if (is_walk(pool[0])) {
      std::ranges::transform(pool, std::back_inserter(merged.tables), walked_table);
    } else {
      std::vector<SampledPart> runs = sampled_parts(pool);
      warn_of_short_burn_ins(runs, control);
      merged.simulations.push_back(simulation_from(std::move(runs)));
    }
  }
  for (const std::vector<Part>& pool : pools) {
    for (const Part& part : pool) warn_if_incomplete(part, control);
    merged.complete = merged.complete && std::ranges::all_of(pool, &Part::is_whole);
  }
  return merged;
}

}  // namespace ringstat
