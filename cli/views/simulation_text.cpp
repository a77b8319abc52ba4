// The simulation's result as text and as CSV.
#include <fmt/format.h>

#include "views/simulation.hpp"

namespace ringstat::cli {
namespace {

// Lists of estimates, with the fields that tell their entries apart.
struct EstimateList {
  const char* key;
  const char* title;
  Cells labels;
};

std::vector<EstimateList> estimate_lists() {
  return {{"slope_correlations", "correlation of slopes", {"distance"}},
          {"autocorrelation", "autocorrelation of p", {"lag"}},
          {"transitions", "chance of the next p", {"from", "to"}},
          {"classes", "frequency", {"word", "p", "mean_field"}}};
}

constexpr std::array<std::array<const char*, 2>, 5> kSingleEstimates = {{
    {"u", "utilization u"},
    {"variance", "variance of p"},
    {"width2", "squared width"},
    {"integrated_time", "integrated time, over these lags"},
    {"integrated_time_from_replicas", "integrated time, from the replicas"},
}};

constexpr std::array<std::array<const char*, 2>, 2> kNamedEstimates = {
    {{"densities", "density of "}, {"legs", "weight of leg "}}};

const Json& field_or_empty(const Json& result, const char* key) {
  static const Json empty = Json::object();
  return result.contains(key) ? result[key] : empty;
}

void write_single_estimates(const Json& result, Output& out) {
  const Json& mean_field = field_or_empty(result, "mean_field");
  Table table = {{"", "estimate", mean_field.empty() ? "" : "mean field"}};
  for (const auto& [key, label] : kSingleEstimates) {
    if (!result.contains(key)) continue;
    table.push_back(
        {label, with_error(result[key]),
         mean_field.contains(key) ? fmt::format("{:.7g}", number_of(mean_field[key])) : ""});
  }
  for (const auto& [key, label] : kNamedEstimates) {
    for (const auto& [name, estimate] : field_or_empty(result, key).items())
      table.push_back({label + name, with_error(estimate)});
  }
  write_aligned(table, out, 1);
}

void write_g(const Json& result, Output& out) {
  const bool has_f = result["N"] == 1;
  Table table = {has_f ? Cells{"p", "g(p;L)", "f(p;L)", "g - f"} : Cells{"p", "g(p;L)"}};
  for (const Json& row : result["g"]) {
    const Estimate g = estimate_of(row);
    if (g.value == 0 || std::isnan(g.value)) continue;
    table.push_back({text_of(row["p"]), with_error(g)});
    if (!has_f) continue;
    const double f = number_of(row["f"]);
    table.back().insert(table.back().end(),
                        {fmt::format("{:.6g}", f), with_error(Estimate{g.value - f, g.error})});
  }
  out.write("\n");
  write_aligned(table, out);
  if (table.size() <= result["g"].size()) out.write("  No other p occurred.\n");
}

void write_series(const Json& result, Output& out) {
  Table table = {{"t", "u(t)", "squared width"}};
  for (const Json& point : result["series"])
    table.push_back({text_of(point["t"]), with_error(point["u"]), with_error(point["width2"])});
  out.write("\n");
  write_aligned(table, out);

  const auto with_spread = [](const Json& average) {
    return fmt::format("{:.4f} ± {:.4f}", number_of(average["mean"]), number_of(average["spread"]));
  };
  out.write("\n  The paper's ± is the spread over time, (7), and not a standard error:\n");
  table = {{"", "time average ± spread", "with its standard error"},
           {"u", with_spread(result["paper_spread"]["u"]), with_error(result["u"])}};
  for (const Json& average : result["paper_spread"]["G"]) {
    const auto g = std::find_if(result["g"].begin(), result["g"].end(),
                                [&](const Json& row) { return row["p"] == average["p"]; });
    table.push_back({"G(" + text_of(average["p"]) + ')', with_spread(average),
                     g == result["g"].end() ? "" : with_error(*g)});
  }
  write_aligned(table, out, 1);
}

void write_lists(const Json& result, Output& out) {
  for (const EstimateList& list : estimate_lists()) {
    if (!result.contains(list.key)) continue;
    Table table = {joined(list.labels, {list.title})};
    for (const Json& row : result[list.key])
      table.push_back(joined(fields_of(row, list.labels), {with_error(row)}));
    out.write("\n");
    write_aligned(table, out);
  }
  for (const Json& snapshot : field_or_empty(result, "snapshots")) {
    out.print("\n  surface at t = {}, above its lowest clock:\n  {:.2f}\n", text_of(snapshot["t"]),
              fmt::join(snapshot["heights"].get<std::vector<double>>(), " "));
  }
}

bool has_measurements(const Json& result) {
  constexpr std::array kKeys = {
      "legs",   "slope_correlations", "autocorrelation", "transitions", "classes",
      "width2", "snapshots",          "series"};
  return std::ranges::any_of(kKeys, [&](const char* key) { return result.contains(key); });
}

// A row for each number, since the measurements have no columns in common.
void add_measurement_rows(Table& table, const Json& result) {
  const auto add = [&](const std::string& quantity, const std::string& t, const std::string& index,
                       const Cells& numbers) {
    table.push_back(
        joined({text_of(result["L"]), text_of(result["N"]), quantity, t, index}, numbers));
  };
  const auto numbers = [](const Json& estimate) { return fields_of(estimate, {"value", "error"}); };
  for (const auto& [key, label] : kSingleEstimates) {
    if (result.contains(key)) add(key, "", "", numbers(result[key]));
  }
  for (const Json& row : field_or_empty(result, "g")) add("g", "", text_of(row["p"]), numbers(row));
  for (const auto& [key, label] : kNamedEstimates) {
    for (const auto& [name, estimate] : field_or_empty(result, key).items())
      add(key, "", name, numbers(estimate));
  }
  for (const EstimateList& list : estimate_lists()) {
    for (const Json& row : field_or_empty(result, list.key)) {
      add(list.key, "",
          text_of(row[list.labels[0]]) + (row.contains("to") ? " to " + text_of(row["to"]) : ""),
          numbers(row));
    }
  }
  for (const Json& snapshot : field_or_empty(result, "snapshots")) {
    for (const auto& [site, height] : snapshot["heights"].items())
      add("height", text_of(snapshot["t"]), site, {text_of(height), ""});
  }
  if (!result.contains("series")) return;
  for (const Json& point : result["series"]) {
    for (const char* key : {"u", "width2"}) add(key, text_of(point["t"]), "", numbers(point[key]));
    for (const Json& share : point["G"])
      add("G", text_of(point["t"]), text_of(share["p"]), numbers(share));
  }
  add("paper_spread_u", "", "", {text_of(result["paper_spread"]["u"]["spread"]), ""});
  for (const Json& average : result["paper_spread"]["G"])
    add("paper_spread_G", "", text_of(average["p"]), {text_of(average["spread"]), ""});
}

}  // namespace

std::string run_description(const Json& result) {
  std::string text = fmt::format("L = {}, N = {}", text_of(result["L"]), text_of(result["N"]));
  if (result["N"] != 1) text += ", " + text_of(result["blocked"]);
  if (result["increments"] != "exponential")
    text += fmt::format(", {} increments", text_of(result["increments"]));
  if (result.contains("shape")) text += " of shape " + text_of(result["shape"]);
  if (result.contains("runs")) {
    text += fmt::format(": {} replicas pooled from {} runs", text_of(result["replicas"]),
                        result["runs"].size());
  } else {
    text += fmt::format(": {} replicas of {} steps after a burn-in of {}, seed {}",
                        text_of(result["replicas"]), text_of(result["steps"]),
                        text_of(result["burn_in"]), text_of(result["seed"]));
  }
  if (!result["equilibrated"]) text += " (NOT EQUILIBRATED)";
  if (!result["complete"]) text += " (part of the job only)";
  return text;
}

void write_simulation_text(const Json& results, Output& out) {
  for (const Json& result : results) {
    out.print("{}\n", run_description(result));
    write_single_estimates(result, out);
    if (result.contains("g")) write_g(result, out);
    write_lists(result, out);
    if (result.contains("series") && result.contains("g")) write_series(result, out);
    out.write("\n");
  }
  out.write("Brackets give one standard error in the last digits, from independent replicas.\n");
}

Table simulation_csv(const Json& results) {
  if (std::any_of(results.begin(), results.end(), has_measurements)) {
    Table table = {{"L", "N", "quantity", "t", "index", "value", "error"}};
    for (const Json& result : results) add_measurement_rows(table, result);
    return table;
  }
  const Cells run = {"replicas", "steps", "burn_in", "seed", "equilibrated", "complete"};
  const Cells averages = joined({"u", "u_error", "variance", "variance_error"}, run);
  Table table = {
      joined(results[0].contains("g") ? Cells{"L", "N", "p", "g", "error", "f"} : Cells{"L", "N"},
             averages)};
  for (const Json& result : results) {
    const Cells process = fields_of(result, {"L", "N"});
    const Cells rest =
        fields_of(result, joined({"u/value", "u/error", "variance/value", "variance/error"}, run));
    if (!result.contains("g")) table.push_back(joined(process, rest));
    for (const Json& row : field_or_empty(result, "g"))
      table.push_back(joined(joined(process, fields_of(row, {"p", "value", "error", "f"})), rest));
  }
  return table;
}

}  // namespace ringstat::cli
