// A simulation as text and as CSV.
#include "views/simulation.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "sample/plan.hpp"
#include "views/model_columns.hpp"
#include "views/network.hpp"

namespace ringstat::io {
namespace {

struct SingleEstimate {
  const char* key;
  const char* label;
  Estimate estimate;
  std::optional<double> mean_field{};
};

std::vector<SingleEstimate> single_estimates(const Simulation& result) {
  std::vector<SingleEstimate> all = {{"u", "utilization u", result.u},
                                     {"variance", "variance of p", result.variance}};
  if (result.mean_field) {
    all[0].mean_field = result.mean_field->u;
    all[1].mean_field = result.mean_field->variance;
  }
  if (const auto& width = result.measured.squared_width)
    all.push_back({"width2", "squared width", *width});
  if (const auto& found = result.measured.autocorrelation) {
    all.push_back({"integrated_time", "integrated time, over these lags", found->integrated_time});
    all.push_back({"integrated_time_from_replicas", "integrated time, from the replicas",
                   found->time_from_replicas});
  }
  return all;
}

struct ListedEstimate {
  Cells labels;
  std::string index;  // The labels in one cell.
  Estimate estimate;
};

struct EstimateList {
  const char* key;
  Cells header;
  std::vector<ListedEstimate> rows{};
};

std::vector<EstimateList> estimate_lists(const Measurements& measured) {
  std::vector<EstimateList> lists;
  const auto add_indexed = [&](EstimateList list, const std::vector<Estimate>& estimates,
                               std::size_t first) {
    for (std::size_t i = 0; i < estimates.size(); ++i)
      list.rows.push_back({cells(first + i), cell(first + i), estimates[i]});
    lists.push_back(std::move(list));
  };
  if (measured.slope_correlations)
    add_indexed({"slope_correlations", {"distance", "correlation of slopes"}},
                *measured.slope_correlations, 1);
  if (measured.autocorrelation)
    add_indexed({"autocorrelation", {"lag", "autocorrelation of p"}},
                measured.autocorrelation->by_lag, 0);
  if (measured.transitions) {
    lists.push_back({"transitions", {"from", "to", "chance of the next p"}});
    for (const auto& [from, to, probability] : *measured.transitions)
      lists.back().rows.push_back(
          {cells(from, to), fmt::format("{} to {}", from, to), probability});
  }
  if (measured.classes) {
    lists.push_back({"classes", {"word", "p", "mean_field", "frequency"}});
    for (const auto& [word, p, frequency] : *measured.classes)
      lists.back().rows.push_back(
          {cells(word, p, 1 / static_cast<double>(measured.classes->size())), word, frequency});
  }
  return lists;
}

void write_single_estimates(const Simulation& result, Output& out) {
  Table table = {{"", "estimate", result.mean_field ? "mean field" : ""}};
  for (const SingleEstimate& single : single_estimates(result))
    table.push_back({single.label, with_error(single.estimate),
                     single.mean_field ? fmt::format("{:.7g}", *single.mean_field) : ""});
  for (std::size_t n = 3; n <= result.cumulants.size(); ++n)
    table.insert(table.begin() + static_cast<std::ptrdiff_t>(n),
                 {fmt::format("cumulant {} of p", n), with_error(result.cumulants[n - 1])});
  if (const auto& sites = result.measured.sites) {
    for (const auto& [name, density] : densities_of(*sites))
      table.push_back(cells("density of " + cell(name), with_error(density)));
    for (const auto& [name, weight] : legs_of(*sites))
      table.push_back(cells("weight of leg " + cell(name), with_error(weight)));
  }
  write_aligned(table, out, 1);
}

void write_g(const Simulation& result, Output& out) {
  Table table = {result.mean_field ? Cells{"p", "g(p;L)", "f(p;L)", "g - f"}
                                   : Cells{"p", "g(p;L)"}};
  const std::vector<std::size_t> possible = possible_updates(result);
  for (const std::size_t p : possible) {
    const Estimate& g = result.g[p];
    if (g.value == 0 || std::isnan(g.value)) continue;
    table.push_back(cells(p, with_error(g)));
    if (!result.mean_field) continue;
    const double f = result.mean_field->f[p];
    table.back().insert(table.back().end(),
                        {fmt::format("{:.6g}", f), with_error({g.value - f, g.error})});
  }
  out.write("\n");
  write_aligned(table, out);
  if (table.size() <= possible.size() || !result.process.is_plain_ring())
    out.write("  No other p occurred.\n");
}

void write_series(const Simulation& result, const Series& series, Output& out) {
  Table table = {{"t", "u(t)", "squared width"}};
  for (const SeriesPoint& point : series.points)
    table.push_back(cells(point.t, with_error(point.u), with_error(point.squared_width)));
  out.write("\n");
  write_aligned(table, out);

  const auto spread_text = [](const TimeAverage& average) {
    return fmt::format("{:.4f} ± {:.4f}", average.mean, average.spread);
  };
  out.write("\n  The paper's ± is the spread over time, (7), and not a standard error:\n");
  table = {{"", "time average ± spread", "with its standard error"},
           {"u", spread_text(series.paper_spread.u), with_error(result.u)}};
  const std::vector<std::size_t> possible = possible_updates(result);
  for (const auto& [p, average] : series.paper_spread.G)
    table.push_back({fmt::format("G({})", p), spread_text(average),
                     std::ranges::binary_search(possible, p) ? with_error(result.g[p]) : ""});
  write_aligned(table, out, 1);
}

void write_lists(const Measurements& measured, Output& out) {
  for (const EstimateList& list : estimate_lists(measured)) {
    Table table = {list.header};
    for (const ListedEstimate& row : list.rows)
      table.push_back(joined(row.labels, {with_error(row.estimate)}));
    out.write("\n");
    write_aligned(table, out);
  }
  if (!measured.snapshots) return;
  for (const Snapshot& snapshot : *measured.snapshots)
    out.print("\n  surface at t = {}, above its lowest clock:\n  {:.2f}\n", snapshot.t,
              fmt::join(snapshot.heights, " "));
}

bool has_measurements(const Simulation& result) {
  const Measurements& m = result.measured;
  return m.sites || m.slope_correlations || m.autocorrelation || m.transitions || m.classes ||
         m.squared_width || m.snapshots || m.series;
}

// A row for each number, since the measurements have no columns in common.
void add_measurement_rows(Table& table, const Simulation& result) {
  const auto add = [&](const char* quantity, const auto& t, const auto& index, Estimate number) {
    table.push_back(
        cells(result.process.L, result.process.N, quantity, t, index, number.value, number.error));
  };
  const auto alone = [](double value) { return Estimate{value, std::nan("")}; };
  const Measurements& measured = result.measured;
  for (const SingleEstimate& single : single_estimates(result))
    add(single.key, "", "", single.estimate);
  for (const std::size_t p : possible_updates(result)) add("g", "", p, result.g[p]);
  if (measured.sites) {
    for (const auto& [name, density] : densities_of(*measured.sites))
      add("densities", "", name, density);
    for (const auto& [name, weight] : legs_of(*measured.sites)) add("legs", "", name, weight);
  }
  for (const EstimateList& list : estimate_lists(measured)) {
    for (const ListedEstimate& row : list.rows) add(list.key, "", row.index, row.estimate);
  }
  for (const auto& [t, heights] : measured.snapshots.value_or(std::vector<Snapshot>())) {
    for (std::size_t site = 0; site < heights.size(); ++site)
      add("height", t, site, alone(heights[site]));
  }
  if (!measured.series) return;
  for (const SeriesPoint& point : measured.series->points) {
    add("u", point.t, "", point.u);
    add("width2", point.t, "", point.squared_width);
    for (const auto& [p, share] : point.G) add("G", point.t, p, share);
  }
  add("paper_spread_u", "", "", alone(measured.series->paper_spread.u.spread));
  for (const auto& [p, average] : measured.series->paper_spread.G)
    add("paper_spread_G", "", p, alone(average.spread));
}

}  // namespace

std::string process_description(const Process& process) {
  std::string text = network_title(process.network, process.L, process.network_name());
  if (process.is_plain_ring()) text += fmt::format(", N = {}", process.N);
  if (process.N != 1) text += fmt::format(", {}", name_of(process.blocked));
  if (process.increments != Increments::exponential)
    text += fmt::format(", {} increments", name_of(process.increments));
  if (process.increments == Increments::gamma) text += " of shape " + cell(process.shape);
  return text;
}

std::string run_description(const Simulation& result) {
  const Process& process = result.process;
  std::string text = process_description(process);
  if (result.runs.size() > 1) {
    text += fmt::format(": {} replicas pooled from {} runs", result.replicas, result.runs.size());
  } else {
    text += fmt::format(": {} replicas of {} steps after a burn-in of {}, seed {}", result.replicas,
                        result.steps, result.burn_in, result.runs.at(0).seed);
  }
  if (!result.equilibrated)
    text +=
        result.drift || process.is_plain_ring() ? " (NOT EQUILIBRATED)" : " (not tested for drift)";
  if (result.equilibrated && result.drift && result.drift->found) text += " (DRIFTING)";
  if (!result.complete) text += " (part of the job only)";
  return text;
}

void write_text(const std::vector<Simulation>& results, Output& out) {
  for (const Simulation& result : results) {
    out.print("{}\n", run_description(result));
    write_single_estimates(result, out);
    if (!result.g.empty()) write_g(result, out);
    write_lists(result.measured, out);
    if (result.measured.series) write_series(result, *result.measured.series, out);
    out.write("\n");
  }
  out.write("Brackets give one standard error in the last digits, from independent replicas.\n");
}

Table csv_of(const std::vector<Simulation>& results) {
  const auto seed_of = [](const Simulation& result) {
    return result.runs.size() == 1 ? cell(result.runs[0].seed) : "";
  };
  if (std::ranges::any_of(results, has_measurements)) {
    Table table = {{"L", "N", "quantity", "t", "index", "value", "error"}};
    for (const Simulation& result : results) {
      add_measurement_rows(table, result);
      ModelColumns last = model_columns(result.process);
      // Before the parameters, so that a new parameter moves no column.
      last.headings.insert(last.headings.begin() + 1, {"seed", "equilibrated", "complete"});
      last.values.insert({{"seed", seed_of(result)},
                          {"equilibrated", cell(result.equilibrated)},
                          {"complete", cell(result.complete)}});
      end_rows_with(last, table);
    }
    return table;
  }
  Table table = {
      joined(results.at(0).g.empty() ? Cells{"L", "N"} : Cells{"L", "N", "p", "g", "error", "f"},
             {"u", "u_error", "variance", "variance_error", "replicas", "steps", "burn_in", "seed",
              "equilibrated", "complete"})};
  for (const Simulation& result : results) {
    const Cells process = cells(result.process.L, result.process.N);
    const Cells rest = cells(result.u.value, result.u.error, result.variance.value,
                             result.variance.error, result.replicas, result.steps, result.burn_in,
                             seed_of(result), result.equilibrated, result.complete);
    if (result.g.empty()) table.push_back(joined(process, rest));
    for (const std::size_t p : possible_updates(result)) {
      const Cells share = cells(p, result.g[p].value, result.g[p].error,
                                result.mean_field ? cell(result.mean_field->f[p]) : "");
      table.push_back(joined(joined(process, share), rest));
    }
    end_rows_with(model_columns(result.process), table);
  }
  return table;
}

}  // namespace ringstat::io
