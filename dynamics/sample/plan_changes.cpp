// How two simulations differ, in the flags that a user would have typed.
//
// Saved parameters hold every choice, and do not say which were defaults. A choice that is the
// default in both runs merely followed from the others, so it is not named.
#include <fmt/ranges.h>

#include <algorithm>

#include "base/numbers.hpp"
#include "sample/plan.hpp"

namespace ringstat {
namespace {

// Only a run to a precision saves its steps as a parameter, and those are of its first round.
Plan saved_plan(const Parameters& saved) {
  Plan plan = plan_from(saved, 0);
  plan.steps = saved.contains("first-steps") ? std::stoull(saved.at("first-steps")) : 0;
  if (saved.contains("precision")) plan.precision = read_double(saved.at("precision"));
  return plan;
}

// The flags that give the measurements of `plan`, less those that only follow from others.
void add_measure_flags(const Plan& plan, const Plan& other, Parameters& flags) {
  // --order implies the legs.
  const int slopes = extent_of(plan.measures, "legs");
  const bool has_order = std::max(slopes, extent_of(other.measures, "legs")) > kLegSlopes;
  if (slopes > kLegSlopes) flags["--order"] = std::to_string(slopes - 1);

  std::vector<std::string_view> names;
  for (const Measure one : plan.measures) {
    if (!has_order || one->name != "legs") names.push_back(one->name);
    const int others = extent_of(other.measures, one->name);
    if (one->extent_flag.empty() || others == 0) continue;
    const auto cut_to = [&](const Plan& run) {
      return std::min(std::max(one.extent, others), one->greatest_extent(run.process));
    };
    if (one->greatest_extent == nullptr || one.extent != cut_to(plan) || others != cut_to(other))
      flags[std::string(one->extent_flag)] = one.extent_text();
  }
  flags["--measure"] = names.empty() ? "none" : fmt::format("{}", fmt::join(names, ","));
}

// The flags that give this plan. One is left out if it differs from `other` only because another
// flag does.
Parameters flags_beside(const Plan& plan, const Plan& other) {
  const Parameters parameters = parameters_of(plan);
  Parameters flags;
  const auto add = [&](const char* flag, const char* parameter, bool counts = true) {
    if (counts && parameters.contains(parameter)) flags[flag] = parameters.at(parameter);
  };
  const auto in_both = [&](const auto& holds) { return holds(plan) && holds(other); };

  for (const ProcessParameter& parameter : process_parameters()) {
    if (!parameter.applies_to(plan.process)) continue;
    const bool only_follows = !parameter.needs.name.empty() &&
                              !parameter.applies_to(other.process) &&
                              parameter.member.get(plan.process) == parameter.member.get(Process());
    if (!only_follows) flags[parameter.flag()] = parameter.text_in(plan.process);
  }
  if (plan.process.N == 1 || other.process.N == 1) flags.erase("--blocked");
  flags["--lattice"] = plan.process.network.graph ? "none" : plan.process.network.name();
  add("--graph", "graph");
  add("--rule", "rule");
  add("--seed", "seed");
  add("--precision", "precision");
  add("--burn-in", "burn-in",
      !in_both([](const Plan& p) { return p.burn_in == safe_burn_in(p.process); }));
  add("--replicas", "replicas",
      !in_both([](const Plan& p) { return p.replicas == default_replicas(p); }));
  add("--steps", "first-steps",
      other.precision && !in_both([](const Plan& p) { return p.steps == default_steps(p); }));
  add_measure_flags(plan, other, flags);
  return flags;
}

}  // namespace

std::vector<Change> plan_changes(const Parameters& saved, const Plan& now) {
  const Plan before = saved_plan(saved);
  return changes_between(flags_beside(before, now), flags_beside(now, before));
}

}  // namespace ringstat
