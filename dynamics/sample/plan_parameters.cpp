// A plan as the strings that results and checkpoints hold.
#include <fmt/format.h>

#include "sample/plan.hpp"

namespace ringstat {

Parameters parameters_of(const Plan& plan) {
  Parameters parameters = parameters_of(plan.process);
  parameters["replicas"] = std::to_string(plan.replicas);
  parameters["burn-in"] = std::to_string(plan.burn_in);
  parameters["seed"] = std::to_string(plan.seed);
  if (plan.precision) {
    parameters["precision"] = fmt::format("{}", *plan.precision);
    parameters["first-steps"] = std::to_string(plan.steps);
  }
  const auto add_measure = [&](const char* name, int extent) {
    if (extent != 0) parameters[name] = std::to_string(extent);
  };
  const Measures& measures = plan.measures;
  add_measure("measure-slope-words", measures.word_slopes);
  add_measure("measure-distances", measures.distances);
  add_measure("measure-lags", measures.lags);
  add_measure("measure-transitions", measures.transitions ? 1 : 0);
  add_measure("measure-classes", measures.classes ? 1 : 0);
  add_measure("measure-width", measures.width ? 1 : 0);
  add_measure("measure-snapshots", measures.snapshots ? 1 : 0);
  if (measures.series != Spacing::none)
    parameters["measure-series"] = kSpacingNames.at(static_cast<std::size_t>(measures.series));
  return parameters;
}

Plan plan_from(const Parameters& parameters, std::uint64_t length) {
  const auto text = [&](const char* name, const char* absent) {
    return parameters.contains(name) ? parameters.at(name) : absent;
  };
  const auto count = [&](const char* name) { return std::stoull(text(name, "0")); };
  const auto extent = [&](const char* name) { return std::stoi(text(name, "0")); };
  Plan plan{.process = process_from(parameters),
            .measures = {extent("measure-slope-words"), extent("measure-distances"),
                         extent("measure-lags"), extent("measure-transitions") != 0,
                         extent("measure-classes") != 0, extent("measure-width") != 0,
                         extent("measure-snapshots") != 0,
                         static_cast<Spacing>(
                             place_of_saved(text("measure-series", "none"), kSpacingNames))},
            .replicas = count("replicas"),
            .steps = length - count("burn-in"),
            .burn_in = count("burn-in"),
            .seed = count("seed")};
  require_valid(plan.process, plan.measures);
  return plan;
}

}  // namespace ringstat
