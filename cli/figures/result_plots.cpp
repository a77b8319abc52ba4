#include "figures/result_plots.hpp"

#include <fmt/core.h>

#include "output/table.hpp"
#include "views/simulation.hpp"

namespace ringstat::cli {
namespace {

constexpr double kSmallestDrawnShare = 1e-5;
constexpr std::size_t kMostSizePanels = 4;

}  // namespace

Curve curve_of(std::string label, Style style, const Json& list, const char* x,
               const char* estimate) {
  Curve curve{std::move(label), style};
  for (const Json& entry : list) {
    const Estimate y = estimate_of(estimate != nullptr ? entry[estimate] : entry);
    curve.points.push_back({number_of(entry[x]), y.value, y.error});
  }
  return curve;
}

Panel g_beside_f(const Json& result) {
  Curve f{"mean field f", Style::bars, {}, 0};
  Curve g{"sampled g, with its standard error", Style::errors, {}, 1};
  for (const Json& row : result["g"]) {
    const double p = number_of(row["p"]);
    const Estimate share = estimate_of(row);
    if (row.contains("f") && number_of(row["f"]) > kSmallestDrawnShare)
      f.points.push_back({p, number_of(row["f"])});
    if (share.value > kSmallestDrawnShare) g.points.push_back({p, share.value, share.error});
  }
  return {"L = " + text_of(result["L"]), "p", "probability", {"set yrange [0:*]"}, {f, g}};
}

Panel u_against_size(const Json& results) {
  Curve sampled = curve_of("sampled, with its standard error", Style::errors, results, "L", "u");
  sampled.colour = 1;
  Curve mean_field{"mean field, (4)", Style::line, {}, 0};
  for (const Json& result : results) {
    if (result.contains("mean_field"))
      mean_field.points.push_back({number_of(result["L"]), number_of(result["mean_field"]["u"])});
  }
  std::ranges::sort(mean_field.points, {}, &Point::x);
  Curve limit{"1/4", Style::dashes, mean_field.points, 6};
  for (Point& point : limit.points) point.y = 0.25;
  return {
      "", "L", "utilization u", {"set logscale x", "unset offsets"}, {mean_field, limit, sampled}};
}

Plot plot_simulation(const Json& results) {
  if (results[0].contains("series")) {
    Plot plot{{{.x_label = "step t", .y_label = "utilization u(t)"},
               {.x_label = "step t", .y_label = "squared width"}}};
    for (const Json& result : results) {
      const std::string label = "L = " + text_of(result["L"]);
      plot.panels[0].curves.push_back(
          curve_of(label, Style::joined_errors, result["series"], "t", "u"));
      plot.panels[1].curves.push_back(
          curve_of(label, Style::joined_errors, result["series"], "t", "width2"));
    }
    if (results[0]["burn_in"] == 0) {
      for (Panel& panel : plot.panels) panel.settings = {"set logscale x", "unset offsets"};
    }
    return plot;
  }
  if (results.size() > kMostSizePanels || !results[0].contains("g"))
    return {{u_against_size(results)}};
  Plot plot;
  for (const Json& result : results) plot.panels.push_back(g_beside_f(result));
  return plot;
}

Plot plot_solutions(const Json& results) {
  Panel panel{.x_label = "p", .y_label = "g - f", .settings = {"set xtics 1"}};
  for (const Json& result : results) {
    Curve& curve =
        panel.curves.emplace_back(Curve{"L = " + text_of(result["L"]), Style::joined_errors});
    for (const Json& row : result["g"])
      curve.points.push_back(
          {number_of(row["p"]), number_of(row["g_minus_f"]), number_of(row["error"])});
  }
  return {{panel}};
}

Plot plot_comparisons(const Json& results) {
  Plot plot;
  for (const Json& result : results) {
    Panel& panel = plot.panels.emplace_back(Panel{"L = " + text_of(result["L"]), "p", "g - model"});
    for (const Json& model : result["models"]) {
      Json visible = Json::array();
      for (const Json& row : model["residuals"]) {
        if (number_of(row["model"]) + std::abs(number_of(row["value"])) > kSmallestDrawnShare)
          visible.push_back(row);
      }
      panel.curves.push_back(curve_of(model["name"], Style::joined_errors, visible, "p"));
    }
  }
  return plot;
}

Plot plot_extrapolation(const Json& results) {
  const Json& fit = results[0];
  Curve measured{"measured", Style::errors, {}, 1};
  Curve residuals{"measured - fit, with the standard error", Style::errors, {}, 1};
  for (const Json& point : fit["points"]) {
    const double x = 1 / number_of(point["L"]);
    const Estimate u = estimate_of(point["u"]);
    measured.points.push_back({x, u.value, u.error});
    residuals.points.push_back({x, u.value - number_of(point["fitted"]), u.error});
  }
  constexpr int kPieces = 100;
  Curve fitted{"fit, u∞ = " + with_error(fit["u_infinity"]), Style::line, {}, 0};
  for (int i = 0; i <= kPieces; ++i) {
    Point& point = fitted.points.emplace_back(Point{1.0 * i / kPieces / number_of(fit["min_L"])});
    for (const Json& term : fit["coefficients"])
      point.y += number_of(term["value"]) * std::pow(point.x, number_of(term["power"]));
  }
  const Curve zero{"", Style::dashes, {{0, 0}, {fitted.points.back().x, 0}}, 0};
  return {{{"", "1/L", "utilization u", {}, {fitted, measured}},
           {"", "1/L", "residual", {}, {zero, residuals}}}};
}

}  // namespace ringstat::cli
