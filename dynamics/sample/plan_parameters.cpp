// A plan as the strings that results and checkpoints hold.
#include <algorithm>

#include "model/refuse.hpp"
#include "networks/network.hpp"
#include "sample/plan.hpp"

namespace ringstat {
namespace {

template <class Enum, std::size_t Size>
std::string name_in(const std::array<std::string_view, Size>& names, Enum value) {
  return std::string(names.at(static_cast<std::size_t>(value)));
}

template <class Enum, std::size_t Size>
Enum value_in(const std::array<std::string_view, Size>& names, const std::string& name) {
  const auto found = std::ranges::find(names, name);
  if (found == names.end()) refuse("the saved setting '{}' is unknown to this version", name);
  return static_cast<Enum>(found - names.begin());
}

// The plain ring has none.
void add_network(Parameters& parameters, const Process& process) {
  if (const SharedGraph& graph = process.network.graph) {
    parameters["graph"] = graph->fingerprint;
    parameters["graph-edges"] = std::to_string(graph->outline.edges);
    parameters["graph-diameter"] = std::to_string(graph->outline.diameter);
    parameters["graph-degree"] = std::to_string(graph->outline.degree);
  } else if (!process.network.is_ring()) {
    parameters["lattice"] = process.network.name();
  }
  if (process.window) parameters["window"] = fmt::format("{}", *process.window);
  if (process.shortcuts == 0) return;
  parameters["shortcuts"] = fmt::format("{}", process.shortcuts);
  parameters["graph-seed"] = std::to_string(process.graph_seed);
}

void read_network(const Parameters& saved, Process& process) {
  if (saved.contains("graph")) {
    const Outline outline{process.L, std::stoull(saved.at("graph-edges")),
                          std::stoi(saved.at("graph-diameter")),
                          std::stoi(saved.at("graph-degree"))};
    process.network.graph = std::make_shared<const Graph>(Graph{outline, saved.at("graph")});
  }
  if (saved.contains("lattice"))
    process.network.lattice = value_in<Lattice>(kLatticeNames, saved.at("lattice"));
  if (saved.contains("window")) process.window = std::stod(saved.at("window"));
  if (!saved.contains("shortcuts")) return;
  process.shortcuts = std::stod(saved.at("shortcuts"));
  process.graph_seed = std::stoull(saved.at("graph-seed"));
}

}  // namespace

std::string Process::network_name() const {
  return network.name() + (window ? fmt::format(", window {}", *window) : "") +
         (shortcuts > 0 ? fmt::format(", shortcuts {}, graph seed {}", shortcuts, graph_seed) : "");
}

Parameters parameters_of(const Process& process) {
  Parameters parameters = {{"command", "simulate"},
                           {"L", std::to_string(process.L)},
                           {"N", std::to_string(process.N)},
                           {"blocked", name_in(kBlockedNames, process.blocked)},
                           {"increments", name_in(kIncrementNames, process.increments)}};
  if (process.increments == Increments::gamma)
    parameters["shape"] = fmt::format("{}", process.shape);
  add_network(parameters, process);
  return parameters;
}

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
    parameters["measure-series"] = name_in(kSpacingNames, measures.series);
  return parameters;
}

Plan plan_from(const Parameters& parameters, std::uint64_t length) {
  const auto text = [&](const char* name, const char* absent) {
    return parameters.contains(name) ? parameters.at(name) : absent;
  };
  const auto count = [&](const char* name) { return std::stoull(text(name, "0")); };
  const auto extent = [&](const char* name) { return std::stoi(text(name, "0")); };
  Plan plan{
      .process = {extent("L"), extent("N"), value_in<Blocked>(kBlockedNames, text("blocked", "")),
                  value_in<Increments>(kIncrementNames, text("increments", "")),
                  std::stod(text("shape", "2"))},
      .measures = {extent("measure-slope-words"), extent("measure-distances"),
                   extent("measure-lags"), extent("measure-transitions") != 0,
                   extent("measure-classes") != 0, extent("measure-width") != 0,
                   extent("measure-snapshots") != 0,
                   value_in<Spacing>(kSpacingNames, text("measure-series", "none"))},
      .replicas = count("replicas"),
      .steps = length - count("burn-in"),
      .burn_in = count("burn-in"),
      .seed = count("seed")};
  read_network(parameters, plan.process);
  require_valid(plan.process, plan.measures);
  return plan;
}

}  // namespace ringstat
