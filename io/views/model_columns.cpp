#include "views/model_columns.hpp"

#include <algorithm>

#include "networks/network.hpp"
#include "process/parameters.hpp"

namespace ringstat::io {

ModelColumns process_columns(ModelCells known) {
  Cells headings = {"network"};
  std::ranges::transform(process_parameters(), std::back_inserter(headings),
                         &ProcessParameter::keyword);
  return {std::move(headings), std::move(known)};
}

ModelColumns model_columns(const Process& process) {
  ModelCells known = {{"network", process.network_name()}};
  for (const ProcessParameter& parameter : process_parameters()) {
    if (parameter.applies_to(process))
      known[parameter.keyword()] =
          std::visit([](const auto& value) { return cell(value); }, parameter.member.get(process));
  }
  return process_columns(std::move(known));
}

ModelColumns model_columns(const std::optional<WeightedModel>& model) {
  if (!model) return {};
  return {{"model", "N", "AD", "CD", "DA", "BA"},
          {{"model", model->geometry == Geometry::tree ? "tree" : "ring"},
           {"N", cell(model->N)},
           {"AD", cell(model->weights.AD)},
           {"CD", cell(model->weights.CD)},
           {"DA", cell(model->weights.DA)},
           {"BA", cell(model->weights.BA)}}};
}

void end_rows_with(const ModelColumns& model, Table& table) {
  Cells& header = table.at(0);
  for (const std::string& heading : model.headings) {
    if (std::ranges::count(header, heading) == 0) header.push_back(heading);
  }
  for (auto row = table.rbegin(); row->size() < header.size(); ++row) {
    while (row->size() < header.size()) {
      const auto value = model.values.find(header[row->size()]);
      row->push_back(value == model.values.end() ? "" : value->second);
    }
  }
}

std::string size_text(int L, const std::optional<WeightedModel>& model) {
  return model && model->N > 1 ? fmt::format("L = {}, N = {}", L, model->N) : "L = " + cell(L);
}

Record size_record(int L, const std::optional<WeightedModel>& model) {
  return model && model->N > 1 ? record("L", L).with("N", model->N) : record("L", L);
}

Record network_record(const Network& network, int L, const std::string& name) {
  const Outline outline = outline_of(network, L);
  return record("L", L)
      .with("network", name)
      .with("sites", outline.sites)
      .with("edges", outline.edges);
}

std::string network_title(const Network& network, int L, const std::string& name) {
  if (name == Network().name()) return fmt::format("L = {}", L);
  const Outline outline = outline_of(network, L);
  return fmt::format("{}{} ({} sites, {} edge{})", name,
                     network.graph ? "" : fmt::format(", L = {}", L), outline.sites, outline.edges,
                     outline.edges == 1 ? "" : "s");
}

Record process_record(const Process& process) {
  if (!process.rule) return network_record(process.network, process.L, process.network_name());
  return record("L", process.L)
      .with("network", process.network_name())
      .with("sites", process.L)
      .with("edges", {});
}

std::string process_title(const Process& process) {
  return process.rule ? fmt::format("{}, L = {}", process.network_name(), process.L)
                      : network_title(process.network, process.L, process.network_name());
}

}  // namespace ringstat::io
