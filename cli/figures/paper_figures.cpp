#include "figures/paper_figures.hpp"

#include <fmt/core.h>

#include "figures/diagrams.hpp"
#include "figures/result_plots.hpp"
#include "views/exact_table.hpp"

namespace ringstat::cli {
namespace {

using Outputs = std::vector<std::string>;

Json results_in(const std::string& output) { return Json::parse(output).at("results"); }

Drawing draw_surfaces(const Outputs& outputs) {
  Plot plot{.panels = {}, .columns = 3, .panel_width = 380, .panel_height = 320};
  const Json results = results_in(outputs[0]);
  for (const Json& snapshot : results[0]["snapshots"]) {
    if (snapshot["t"] == 1) continue;
    Curve curve{"", Style::line};
    for (const Json& height : snapshot["heights"])
      curve.points.push_back({static_cast<double>(curve.points.size() + 1), number_of(height)});
    plot.panels.push_back({"t = " + text_of(snapshot["t"]),
                           "site k",
                           "clock above the lowest",
                           {"set yrange [0:12]"},
                           {curve}});
  }
  return plot;
}

// Small rings as points, large ones as lines, with a colour for each N.
Drawing draw_relaxation(const Outputs& outputs) {
  Plot plot{.panels = {{.title = "a blocked processor draws again"},
                       {.title = "a blocked processor waits"}},
            .panel_height = 480};
  for (Panel& panel : plot.panels)
    panel = {panel.title,
             "step t",
             "utilization u(t)",
             {"set logscale x", "set yrange [0:1.05]", "unset offsets"}};
  for (const std::string& output : outputs) {
    const Json results = results_in(output);
    for (const Json& result : results) {
      Curve curve = curve_of(
          fmt::format("N = {}, L = {}", text_of(result["N"]), text_of(result["L"])),
          &result == &results.front() ? Style::errors : Style::line, result["series"], "t", "u");
      curve.colour = static_cast<int>(text_of(result["N"]).size()) - 1;
      if (result["blocked"] == "redraw") plot.panels[0].curves.push_back(curve);
      if (result["blocked"] == "wait" || result["N"] == 1) plot.panels[1].curves.push_back(curve);
    }
  }
  return plot;
}

template <auto Diagram>
Drawing draw_diagram(const Outputs& /*outputs*/) {
  return Diagram();
}

Drawing draw_tree(const Outputs& outputs) { return outputs[0]; }

Drawing draw_classes(const Outputs& outputs) {
  const Json results = results_in(outputs[0]);
  std::vector<std::string> words;
  for (const Json& branch : results[0]["classes"]) words.push_back(branch["word"]);
  return class_sketches(words);
}

Drawing draw_utilization(const Outputs& outputs) {
  return Plot{{u_against_size(results_in(outputs[0]))}};
}

Drawing draw_distribution(const Outputs& outputs) {
  const Json results = results_in(outputs[0]);
  Panel panel = g_beside_f(results[0]);
  Curve spread{"time average of G, with the paper's spread", Style::errors, {}, 1};
  for (const Json& average : results[0]["paper_spread"]["G"]) {
    spread.points.push_back(
        {number_of(average["p"]), number_of(average["mean"]), number_of(average["spread"])});
  }
  panel.curves.back() = spread;
  return Plot{{panel}};
}

Drawing draw_time_series(const Outputs& outputs) {
  Plot plot{.panels = {}, .panel_height = 480};
  for (const Json& result : results_in(outputs[0])) {
    Panel& panel = plot.panels.emplace_back(Panel{"L = " + text_of(result["L"]),
                                                  "steps after t = " + text_of(result["burn_in"]),
                                                  "G(p,t)",
                                                  {"set yrange [0:*]"}});
    const double steps = number_of(result["steps"]);
    for (const Json& row : result["g"])
      panel.curves.push_back({"", Style::dots, {}, row["p"].get<int>() - 1});
    for (const Json& point : result["series"]) {
      for (const Json& share : point["G"]) {
        panel.curves[share["p"].get<int>() - 1].points.push_back(
            {number_of(point["t"]) - number_of(result["burn_in"]), number_of(share["value"])});
      }
    }
    for (const Json& average : result["paper_spread"]["G"]) {
      const int p = average["p"];
      const double f = number_of(result["g"][p - 1]["f"]);
      const double mean = number_of(average["mean"]);
      panel.curves.push_back({p == 1 ? "f" : "", Style::line, {{0, f}, {steps, f}}, 6});
      panel.curves.push_back(
          {p == 1 ? "time average" : "", Style::dashes, {{0, mean}, {steps, mean}}, 6});
      panel.curves.push_back({fmt::format("p = {}", p),
                              Style::errors,
                              {{(1.01 + 0.02 * p) * steps, mean, number_of(average["spread"])}},
                              p - 1});
    }
  }
  return plot;
}

Drawing draw_large_rings(const Outputs& outputs) {
  std::map<int, std::vector<double>> laws;
  for (const Json& result : results_in(outputs[0])) {
    std::vector<double>& law = laws[result["L"]] = {0};
    for (const Json& row : result["rows"])
      law.push_back(Rational(text_of(row["f"])).convert_to<double>());
  }
  return plot_laws(laws);
}

template <Plot (*PlotResults)(const Json&)>
Drawing draw_last_output(const Outputs& outputs) {
  return PlotResults(results_in(outputs.back()));
}

}  // namespace

std::vector<Figure> paper_figures(bool full) {
  const auto json = [](const std::string& command) { return command + " --format json"; };
  const std::string long_wait = full ? " --burn-in 1e8" : "";
  std::vector<std::string> relaxation;
  for (const char* process :
       {"-N 1", "-N 10", "-N 100", "-N 10 --blocked wait", "-N 100 --blocked wait"}) {
    relaxation.push_back(
        json(fmt::format("simulate -L 10,{} {} --replicas 1024 --burn-in 0 --steps 1e4 --measure "
                         "series --spacing log",
                         full ? 10000 : 1000, process)));
  }
  return {
      {"fig02-surface",
       "Fig. 2. One surface of 100 sites as it roughens.",
       {json("simulate -L 100 --replicas 1 --burn-in 0 --steps 1000 --measure snapshots")},
       draw_surfaces},
      {"fig03-relaxation",
       "Fig. 3. The utilization from the flat start. For N ≥ 2 with a new site at every step, u is "
       "exactly 1 "
       "− 1/N from the second step on.",
       relaxation, draw_relaxation},
      {"fig04-site-types",
       "Fig. 4. The four types of site. Only A, a minimum, updates when N = 1.",
       {},
       draw_diagram<site_type_sketches>},
      {"fig05-transitions",
       "Fig. 5. The successors of each type, with the paper's equal weights, and the two sites "
       "that can close the ring.",
       {},
       draw_diagram<transitions_dot>},
      {"fig06-tree",
       "Fig. 6. The tree for L = 5. A label gives the level, the site, and the levels in its "
       "subtree.",
       {"tree -L 5 --format dot"},
       draw_tree},
      {"fig07-classes",
       "Fig. 7. A surface of each class for L = 5. Sites 0 and 6 repeat sites 5 and 1, and minima "
       "are marked.",
       {json("classes -L 5")},
       draw_classes},
      {"fig08-recurrence",
       "Fig. 8. Cutting the dashed legs takes a tree of r levels apart into smaller trees of the "
       "other kind.",
       {},
       draw_diagram<recurrence_dot>},
      {"fig09-utilization",
       "Fig. 9. The utilization against the size. The process falls below the mean field from L = "
       "5 on, and ends below 1/4.",
       {json(fmt::format("simulate -L 3..8,10,12,16,24,32,50,100,200,500,1000{} --summary",
                         full ? ",2000,5000,10000" : ""))},
       draw_utilization},
      {"fig10-distribution",
       "Fig. 10. f beside the measured distribution. The bars are the paper's spread over time; "
       "the standard errors are far smaller.",
       {json("simulate -L 50 --replicas 2048 --steps 1000 --measure series")},
       draw_distribution},
      {"fig11-time-series",
       "Fig. 11. G(p,t) over 1024 replicas, with its time average, its spread (at the right) and "
       "f.",
       {json("simulate -L 4,11 --replicas 1024 --steps 1000 --measure series" + long_wait)},
       draw_time_series},
      {"fig12-large-rings",
       "Fig. 12. f for large rings, exactly.",
       {json("table -L 250,500,1000,1500")},
       draw_large_rings},
      {"exact-gap",
       "The gap between the true distribution and the paper's, computed without sampling. The "
       "errors are smaller than the markers.",
       {json("solve -L 4..10 --digits 6")},
       draw_last_output<plot_solutions>},
      {"corrected-models",
       "What each model leaves unexplained, on replicas that it was not fitted to.",
       {json("compare -L 50,400 --order 4")},
       draw_last_output<plot_comparisons>},
      {"extrapolation",
       "The utilization extrapolated to an infinite ring.",
       {json("simulate -L 16,24,32,48,64,96,128,256 --precision 6e-6 --summary"),
        json("extrapolate sizes.json")},
       draw_last_output<plot_extrapolation>,
       "sizes.json"},
  };
}

}  // namespace ringstat::cli
