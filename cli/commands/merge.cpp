#include <fmt/format.h>

#include "commands/commands.hpp"
#include "commands/shared_options.hpp"
#include "input/saved_results.hpp"
#include "input/text_file.hpp"
#include "model/refuse.hpp"
#include "views/exact_table.hpp"
#include "views/simulation.hpp"

namespace ringstat::cli {
namespace {

// Shards of one job list its sizes in one order, which is kept. Other files give ascending sizes.
std::vector<std::vector<Part>> read_pools(const std::vector<std::string>& names) {
  std::vector<Part> all;
  std::vector<std::vector<int>> orders;
  const auto size_of = [](const Part& part) { return std::stoi(part.parameters.at("L")); };
  for (const std::string& name : names) {
    std::vector<Part> parts = parts_in(parse_result(read_text_file(name), name), name);
    if (parts.empty())
      refuse(
          "'{}' holds nothing to merge; only simulate and table --method walk write such results",
          name);
    std::ranges::transform(parts, std::back_inserter(orders.emplace_back()), size_of);
    std::ranges::move(parts, std::back_inserter(all));
  }
  if (std::ranges::count(orders, orders[0]) != std::ssize(orders))
    std::ranges::stable_sort(all, {}, size_of);
  return pool_by_size(std::move(all));
}

void warn_if_incomplete(const Part& part, Messages& messages) {
  const std::string job =
      fmt::format("L = {}{}", part.parameters.at("L"),
                  part.parameters.contains("seed") ? ", seed " + part.parameters.at("seed") : "");
  const std::vector<std::string> missing = missing_shards(part);
  if (!missing.empty())
    messages.warn(fmt::format("{}: missing shards {}", job, fmt::join(missing, ", ")));
  if (!part.finished)
    messages.warn(
        fmt::format("{}: some of the work was stopped early; resume it, and merge again", job));
}

bool warn_of_incomplete(const std::vector<Part>& parts, Messages& messages) {
  for (const Part& part : parts) warn_if_incomplete(part, messages);
  return !std::ranges::all_of(parts, &Part::is_whole);
}

Status run_merge(Context& context) {
  if (context.args.operands.empty()) refuse("give the JSON results to merge");
  const std::vector<std::vector<Part>> pools = read_pools(context.args.operands);
  std::vector<Part> parts;
  for (const std::vector<Part>& pool : pools) parts.insert(parts.end(), pool.begin(), pool.end());

  if (parts[0].parameters.at("command") == "table") {
    if (context.format == "bfile" && warn_of_incomplete(parts, context.messages))
      refuse("a b-file cannot hold partial counts; merge all the work, or choose another format");
    present_walks(context, parts);
  } else {
    if (context.format == "latex" || context.format == "bfile")
      refuse("a simulation has no {} format", context.format);
    warn_if_not_equilibrated(parts, context.messages);
    Json results = Json::array();
    for (const std::vector<Part>& pool : pools) results.push_back(simulation_json(pool));
    context.present(results, kSimulationViews, parts);
  }
  const bool is_whole = !warn_of_incomplete(parts, context.messages);
  return is_whole || context.args.has("--partial") ? Status::done : Status::stopped;
}

}  // namespace

Command merge_command() {
  return {
      .name = "merge",
      .summary = "Join the shards of a job, or pool runs with different seeds",
      .examples = {"merge shard-*.json -o whole.json", "merge seed-1.json seed-2.json"},
      .options = Options{{"--partial", "", "Exit with status 0, not 3, when shards are missing"}} +
                 plot_option(),
      .run = run_merge,
      .formats = {"text", "json", "csv", "latex", "bfile"},
      .operands = "FILE..."};
}

}  // namespace ringstat::cli
