#include <ringstat/classes.hpp>

#include "exact/closed_form.hpp"
#include "model/updates.hpp"
#include "sample/estimates.hpp"
#include "sample/measurements.hpp"
#include "sample/series.hpp"
#include "views/simulation.hpp"

namespace ringstat::cli {
namespace {

Json indexed_estimates(const std::vector<Estimate>& estimates, const char* key, int first) {
  Json list = Json::array();
  for (const Estimate& estimate : estimates) list.push_back(to_json(estimate, {{key, first++}}));
  return list;
}

void add_sites(Json& result, Parts parts) {
  const SiteStatistics sites = estimate_sites(parts);
  for (const Site from : {Site::A, Site::C, Site::D, Site::B}) {
    result["legs"][std::string{letter(from), letter(successors(from)[1])}] =
        to_json(sites.turning_leg[index_of(from)]);
  }
  for (const Site site : kSites)
    result["densities"][std::string(1, letter(site))] = to_json(sites.density[index_of(site)]);
}

void add_pairs_of_steps(Json& result, Parts parts, const Measures& measures, int L) {
  if (measures.lags > 0) {
    const Autocorrelation found = estimate_autocorrelation(parts, measures.lags);
    result["autocorrelation"] = indexed_estimates(found.by_lag, "lag", 0);
    result["integrated_time"] = to_json(found.integrated_time);
    result["integrated_time_from_replicas"] = to_json(found.time_from_replicas);
  }
  if (!measures.transitions) return;
  result["transitions"] = Json::array();
  for (const Transition& step : estimate_transitions(parts, L)) {
    result["transitions"].push_back(
        to_json(step.probability, {{"from", step.from}, {"to", step.to}}));
  }
}

void add_classes(Json& result, Parts parts, int L) {
  const std::vector<Estimate> shares = estimate_classes(parts, L);
  Json list = Json::array();
  for_each_class(L, [&](const RingClass& branch) {
    list.push_back(to_json(shares[list.size()], {{"word", branch.word}, {"p", branch.p}}));
    list.back()["mean_field"] = 1 / static_cast<double>(shares.size());
  });
  result["classes"] = std::move(list);
}

void add_series(Json& result, Parts parts, int L) {
  const std::vector<SeriesPoint> series = estimate_series(parts, L);
  Json list = Json::array();
  for (const SeriesPoint& point : series) {
    Json shares = Json::array();
    for (const auto& [p, share] : point.G) shares.push_back(to_json(share, {{"p", p}}));
    list.push_back({{"t", point.t},
                    {"u", to_json(point.u)},
                    {"width2", to_json(point.squared_width)},
                    {"G", std::move(shares)}});
  }
  result["series"] = std::move(list);
  const PaperAverages paper = paper_averages(series, L);
  Json shares = Json::array();
  for (const auto& [p, average] : paper.G)
    shares.push_back({{"p", p}, {"mean", average.mean}, {"spread", average.spread}});
  result["paper_spread"] = {{"u", {{"mean", paper.u.mean}, {"spread", paper.u.spread}}},
                            {"G", std::move(shares)}};
}

}  // namespace

Json steady_state_json(Parts parts) {
  const Plan plan = plan_of(parts.front());
  const Process& process = plan.process;
  const Simulation simulation = estimate_steady_state(parts);
  Json result = {{"L", process.L},
                 {"N", process.N},
                 {"blocked", parts[0].parameters.at("blocked")},
                 {"increments", parts[0].parameters.at("increments")}};
  if (process.increments == Increments::gamma) result["shape"] = process.shape;
  result.update({{"replicas", simulation.replicas},
                 {"steps", simulation.steps},
                 {"burn_in", simulation.burn_in},
                 {"seed", parts.size() == 1 ? Json(plan.seed) : Json()},
                 // Text, because JSON readers round integers past 2^53.
                 {"seed_exact", parts.size() == 1 ? Json(std::to_string(plan.seed)) : Json()},
                 {"equilibrated", simulation.equilibrated},
                 {"complete", std::ranges::all_of(parts, &Part::is_whole)},
                 {"u", to_json(simulation.u)},
                 {"variance", to_json(simulation.variance)},
                 {"g", Json::array()}});
  for (const Part& part : parts.size() > 1 ? parts : Parts()) {
    const Plan run = plan_of(part);
    result["runs"].push_back({{"seed", run.seed},
                              {"seed_exact", std::to_string(run.seed)},
                              {"replicas", part.items_held()},
                              {"steps", run.steps},
                              {"burn_in", run.burn_in}});
  }

  const int L = process.L;
  std::vector<double> f = mean_field_law(L);
  f.resize(L + 1);
  Json& g = result["g"];
  for (int p = process.N == 1 ? 1 : 0; p < std::ssize(simulation.g); ++p) {
    if (p > most_updates(L, process.N) && p < L) continue;  // Only the flat start has p = L.
    g.push_back(to_json(simulation.g[p], {{"p", p}}));
    if (process.N == 1) g.back()["f"] = f[p];
  }
  if (process.N > 1) return result;
  const double mean = L == 2 ? 1 : (L + 1) / 4.0;  // (12) and (10).
  result["mean_field"] = {{"u", mean / L}, {"variance", L <= 3 ? 0 : (L - 1) / 16.0}};
  return result;
}

Json simulation_json(Parts parts) {
  Json result = steady_state_json(parts);
  const int L = result["L"];
  Measures measures = plan_of(parts[0]).measures;
  for (const Part& part : parts) measures = common_measures(measures, plan_of(part).measures);

  if (measures.word_slopes >= kLegSlopes) add_sites(result, parts);
  if (measures.distances > 0) {
    result["slope_correlations"] =
        indexed_estimates(estimate_slope_correlations(parts, measures.distances), "distance", 1);
  }
  add_pairs_of_steps(result, parts, measures, L);
  if (measures.classes) add_classes(result, parts, L);
  if (measures.width) result["width2"] = to_json(estimate_squared_width(parts));
  if (measures.snapshots) {
    result["snapshots"] = Json::array();
    for (const Snapshot& snapshot : snapshots_of(parts, L))
      result["snapshots"].push_back({{"t", snapshot.t}, {"heights", snapshot.heights}});
  }
  if (measures.series != Spacing::none) add_series(result, parts, L);
  return result;
}

}  // namespace ringstat::cli
