// What tells one process from another: its name, its saved parameters and the key of its random
// streams. Saved files and published seeds depend on all three.
#include <boost/algorithm/string/replace.hpp>

#include "base/numbers.hpp"
#include "base/refuse.hpp"
#include "jobs/encoding.hpp"
#include "networks/network.hpp"
#include "process/parameters.hpp"
#include "rules/saved_rule.hpp"

namespace ringstat {
namespace {

// The plain ring has none. Of a graph, the outline is enough to merge and show its results.
Parameters saved_network(const Process& process) {
  const Network& network = process.network;
  if (process.rule) return {{"rule", saved_text_of(*process.rule)}};
  if (network.is_ring()) return {};
  if (!network.graph)
    return {{"lattice", std::string(kLatticeNames.at(static_cast<std::size_t>(network.lattice)))}};
  const Outline& outline = network.graph->outline;
  Parameters saved = {{"graph", network.graph->fingerprint},
                      {"graph-edges", std::to_string(outline.edges)},
                      {"graph-diameter", std::to_string(outline.diameter)},
                      {"graph-degree", std::to_string(outline.degree)}};
  if (process.directed) saved["graph-directions"] = directions_of(network);
  return saved;
}

Network network_from(const Parameters& saved, int L) {
  if (saved.contains("lattice"))
    return {static_cast<Lattice>(place_of(saved.at("lattice"), "a saved lattice", kLatticeNames))};
  if (!saved.contains("graph")) return {};
  const Outline outline{L, std::stoull(saved.at("graph-edges")),
                        std::stoi(saved.at("graph-diameter")), std::stoi(saved.at("graph-degree"))};
  Graph graph{outline, saved.at("graph")};
  if (saved.contains("graph-directions")) graph.directions = saved.at("graph-directions");
  return {.graph = std::make_shared<const Graph>(std::move(graph))};
}

ParameterValue saved_value(const std::string& text, ParameterKind kind) {
  if (kind == ParameterKind::whole) return std::uint64_t{std::stoull(text)};
  if (kind == ParameterKind::real) return read_double(text).value();
  if (kind == ParameterKind::flag) return text == "true";
  return std::string_view(text);
}

// Such as ", window 5, shortcuts 0.1".
std::string changes_to_network(const Process& process, const auto& word_for) {
  std::string text;
  for (const ProcessParameter& parameter : process_parameters()) {
    if (!parameter.changes_network() || !parameter.applies_to(process)) continue;
    text += fmt::format(", {}", word_for(parameter));
    if (parameter.member.kind != ParameterKind::flag) text += " " + parameter.text_in(process);
  }
  return text;
}

}  // namespace

std::string Process::network_name() const {
  if (rule) return fmt::format("rule {:08x}", checksum(saved_text_of(*rule)));
  const std::string name =
      directed && network.graph ? "graph " + directions_of(network) : network.name();
  return name + changes_to_network(*this, [](const ProcessParameter& parameter) {
           return boost::algorithm::replace_all_copy(std::string(parameter.name), "-", " ");
         });
}

Parameters parameters_of(const Process& process) {
  Parameters saved = saved_network(process);
  saved["command"] = "simulate";
  saved["L"] = std::to_string(process.L);
  for (const ProcessParameter& parameter : process_parameters()) {
    if (parameter.applies_to(process))
      saved[std::string(parameter.name)] = parameter.text_in(process);
  }
  return saved;
}

Process process_from(const Parameters& saved) {
  Process process{.L = std::stoi(saved.at("L"))};
  process.network = network_from(saved, process.L);
  if (saved.contains("rule")) process.rule = rule_from_saved(saved.at("rule"));
  for (const ProcessParameter& parameter : process_parameters()) {
    const auto found = saved.find(std::string(parameter.name));
    if (found != saved.end())
      parameter.member.set(process, saved_value(found->second, parameter.member.kind));
  }
  return process;
}

// Never change the text of this checksum: saved checkpoints and published seeds depend on it.
std::uint32_t stream_key(const Process& process) {
  if (process.is_plain_ring()) return process.N;
  if (process.rule) return checksum(saved_text_of(*process.rule)) | 1U << 31;
  Parameters network = saved_network(process);
  network.emplace("lattice", "ring");
  const std::string text =
      (network.contains("graph") ? "graph " + network.at("graph") : network.at("lattice")) +
      changes_to_network(process,
                         [](const ProcessParameter& parameter) { return parameter.stream_word; });
  return checksum(text) | 1U << 31;  // The top bit sets it apart from any N, and from 0.
}

}  // namespace ringstat
