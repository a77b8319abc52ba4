#include "sample/plan_changes.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "sample/equilibration.hpp"

namespace ringstat {
namespace {

// The steps of a run to a precision are those of its first round. No others are parameters.
Plan saved_plan(const Parameters& saved) {
  Plan plan = plan_from(saved, 0);
  plan.steps = saved.contains("first-steps") ? std::stoull(saved.at("first-steps")) : 0;
  if (saved.contains("precision")) plan.precision = std::stod(saved.at("precision"));
  return plan;
}

std::string measure_list(const Measures& measures, bool with_legs) {
  std::vector<std::string_view> names;
  for (const auto& [name, is_measured] : {std::pair{"legs", with_legs && measures.word_slopes > 0},
                                          {"slopes", measures.distances > 0},
                                          {"autocorrelation", measures.lags > 0},
                                          {"transitions", measures.transitions},
                                          {"classes", measures.classes},
                                          {"width", measures.width},
                                          {"snapshots", measures.snapshots},
                                          {"series", measures.series != Spacing::none}}) {
    if (is_measured) names.emplace_back(name);
  }
  return names.empty() ? "none" : fmt::format("{}", fmt::join(names, ","));
}

// The flags that give this plan, less those whose difference from `other` would only follow.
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
  add("--seed", "seed");
  add("--precision", "precision");
  add("--burn-in", "burn-in",
      !in_both([](const Plan& p) { return p.burn_in == safe_burn_in(p.process); }));
  add("--replicas", "replicas",
      !in_both([](const Plan& p) { return p.replicas == default_replicas(p); }));
  add("--steps", "first-steps",
      other.precision && !in_both([](const Plan& p) { return p.steps == default_steps(p); }));

  const Measures& own = plan.measures;
  const Measures& others = other.measures;
  // --order implies the legs, and --distances is cut to half the ring.
  const bool has_order = std::max(own.word_slopes, others.word_slopes) > kLegSlopes;
  const int distances = std::max(own.distances, others.distances);
  flags["--measure"] = measure_list(own, !has_order);
  if (own.word_slopes > kLegSlopes) flags["--order"] = std::to_string(own.word_slopes - 1);
  add("--distances", "measure-distances", others.distances > 0 && !in_both([&](const Plan& p) {
                                            return p.measures.distances ==
                                                   std::min(distances, p.process.L / 2);
                                          }));
  add("--lags", "measure-lags", others.lags > 0);
  add("--spacing", "measure-series", others.series != Spacing::none);
  return flags;
}

}  // namespace

std::vector<Change> plan_changes(const Parameters& saved, const Plan& now) {
  const Plan before = saved_plan(saved);
  return changes_between(flags_beside(before, now), flags_beside(now, before));
}

}  // namespace ringstat
