#include "figures/paper_figures.hpp"

#include <fmt/core.h>

#include "figures/drawing_tools.hpp"
#include "figures/result_plots.hpp"
#include "model/site.hpp"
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

// The sites from left to right, with a neighbour on each side. Minima are marked.
Panel sketch(const std::string& word, Slope left) {
  Curve surface{"", Style::joined_points, {{0, 0}, {1, left == Slope::up ? 1.0 : -1.0}}, 0};
  Curve minima{"", Style::points, {}, 1};
  // The ring must close, so the ups and the downs share one total height.
  const auto ups = static_cast<double>(std::ranges::count_if(
      word, [](char name) { return right_slope(site_named(name)) == Slope::up; }));
  const double rise = word.size() > 1 ? (static_cast<double>(word.size()) - ups) / ups : 1;
  for (const char name : word) {
    const Point here = surface.points.back();
    if (name == 'A') minima.points.push_back(here);
    surface.points.push_back(
        {here.x + 1, here.y + (right_slope(site_named(name)) == Slope::up ? rise : -1)});
  }
  return {word,
          "site",
          "clock",
          {"unset ytics; unset grid; set offsets 0.3, 0.3, 0.4, 0.4; set xtics 1",
           word.size() > 1 ? "" : "set xtics ('k-1' 0, 'k' 1, 'k+1' 2)"},
          {surface, minima}};
}

Drawing draw_site_types(const Outputs& /*outputs*/) {
  Plot plot{.panels = {}, .columns = 4, .panel_width = 240, .panel_height = 220};
  for (const Site site : kSites) {
    plot.panels.push_back(
        sketch(std::string(1, letter(site)),
               site_between(Slope::up, right_slope(site)) == site ? Slope::up : Slope::down));
  }
  return plot;
}

std::string dot_node(const std::string& id, const std::string& label, Site site) {
  return fmt::format("  {} [label=\"{}\"{}];\n", id, label,
                     site == Site::A ? kDotMinimumStyle : "");
}

Drawing draw_transitions(const Outputs& /*outputs*/) {
  std::string dot = fmt::format("digraph transitions {{\n{}", kDotStyle);
  for (const Site site : kSites) {
    const std::string from(1, letter(site));
    dot += dot_node(from, from, site);
    for (const Site next : successors(site)) {
      dot += dot_node(from + letter(next), std::string(1, letter(next)), next) +
             fmt::format("  {0} -> {0}{1} [label=\" 1/2\"];\n", from, letter(next));
    }
  }
  dot += dot_node("first", "A at k = 1", Site::A);
  for (const Site before : successors(Site::A)) {
    dot += fmt::format("  last{0} [label=\"{0} at k = L\"];\n  last{0} -> first [style=dashed];\n",
                       letter(closing_site(before)));
  }
  return dot + "}\n";
}

Drawing draw_tree(const Outputs& outputs) { return outputs[0]; }

Drawing draw_classes(const Outputs& outputs) {
  Plot plot{.panels = {}, .columns = 4, .panel_width = 240, .panel_height = 220};
  const Json results = results_in(outputs[0]);
  for (const Json& branch : results[0]["classes"])
    plot.panels.push_back(sketch(branch["word"], Slope::down));
  return plot;
}

// Along the edge on which the slope carries on, every other leg starts a smaller tree.
Drawing draw_recurrence(const Outputs& /*outputs*/) {
  constexpr int kLevelsShown = 3;
  std::string dot = fmt::format("digraph recurrence {{\n{}", kDotStyle);
  for (const Site root : {Site::A, Site::D}) {
    const auto id = [&](int level, const char* side) {
      return fmt::format("{}{}{}", letter(root), side, level);
    };
    dot += dot_node(id(0, "edge"), fmt::format("{}(r)", letter(root)), root);
    const auto [onward, turning] = successors(root);
    for (int level = 1; level <= kLevelsShown + 1; ++level) {
      const std::string depth = level <= kLevelsShown ? fmt::format("r-{}", level) : "1";
      dot += dot_node(id(level, "edge"), fmt::format("{}({})", letter(onward), depth), onward);
      dot +=
          dot_node(id(level, "cut"), fmt::format("{}({}) tree", letter(turning), depth), turning);
      const char* skip = level <= kLevelsShown ? "" : ", label=\" …\"";
      dot += fmt::format("  {0} -> {1} [style=solid{3}];\n  {0} -> {2} [style=dashed{3}];\n",
                         id(level - 1, "edge"), id(level, "edge"), id(level, "cut"), skip);
    }
  }
  return dot + "}\n";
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
       draw_site_types},
      {"fig05-transitions",
       "Fig. 5. The successors of each type, with the paper's equal weights, and the two sites "
       "that can close the ring.",
       {},
       draw_transitions},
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
       draw_recurrence},
      {"fig09-utilization",
       "Fig. 9. The utilization against the size. The process falls below the mean field from L = "
       "5 on, and ends below 1/4.",
       {json(fmt::format("simulate -L 3..8,10,12,16,24,32,50,100,200,500,1000{} --summary",
                         full ? ",2000,5000,10000" : ""))},
       draw_utilization},
      {"fig10-distribution",
       "Fig. 10. f beside the measured distribution. The bars are the paper's spread over time; "
       "the standard errors are far smaller.",
       {json("simulate -L 50 --replicas 2048 --steps 1000 --measure series" + long_wait)},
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
       {json(fmt::format("simulate -L 16,24,32,48,64,96,128,256 --precision {} --summary",
                         full ? "1.5e-6" : "6e-6")),
        json("extrapolate sizes.json")},
       draw_last_output<plot_extrapolation>,
       "sizes.json"},
  };
}

}  // namespace ringstat::cli
