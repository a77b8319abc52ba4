// A simulation as figures.
#include "views/simulation.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <set>

#include "base/numbers.hpp"
#include "output/escaping.hpp"
#include "process/parameters.hpp"
#include "sample/estimates.hpp"
#include "views/model_columns.hpp"

namespace ringstat::io {
namespace {

using ParameterList = std::vector<const ProcessParameter*>;

ParameterList swept_parameters(const std::vector<Simulation>& results) {
  ParameterList swept;
  for (const ProcessParameter& parameter : process_parameters()) {
    std::set<ParameterValue> values;
    for (const Simulation& result : results) {
      // Where a parameter does not apply, as the shape does not without gamma increments, its
      // default is no value of the sweep.
      if (parameter.applies_to(result.process) || parameter.needs.name.empty())
        values.insert(parameter.member.get(result.process));
    }
    if (values.size() > 1 && parameter.is_numeric()) swept.push_back(&parameter);
  }
  return swept;
}

// Such as "N = 2, shape = 0.5".
std::string values_in(const Process& process, const ParameterList& parameters) {
  std::string text;
  for (const ProcessParameter* parameter : parameters)
    text += fmt::format("{}{} = {}", text.empty() ? "" : ", ", parameter->name,
                        parameter->text_in(process));
  return text;
}

// A curve for each value, against L. At one size, the last parameter takes the place of L.
Panel u_over_sweep(const std::vector<Simulation>& results, ParameterList swept) {
  const auto size_of = [](const Simulation& result) { return result.process.L; };
  const bool has_one_size =
      std::ranges::count(results, size_of(results[0]), size_of) == std::ssize(results);
  const ProcessParameter* across = has_one_size ? swept.back() : nullptr;
  Panel panel{
      .x_label = "L", .y_label = "utilization u", .settings = {"set logscale x", "unset offsets"}};
  if (across != nullptr) {
    swept.pop_back();
    panel = {fmt::format("L = {}", size_of(results[0])), std::string(across->name), panel.y_label};
  }
  for (const Simulation& result : results) {
    const std::string label = values_in(result.process, swept);
    const auto known = std::ranges::find(panel.curves, label, &Curve::label);
    Curve& curve = known != panel.curves.end()
                       ? *known
                       : panel.curves.emplace_back(Curve{label, Style::joined_errors});
    const double x =
        across != nullptr ? read_double(across->text_in(result.process)).value() : size_of(result);
    curve.points.push_back({x, result.u.value, result.u.error});
  }
  for (Curve& curve : panel.curves) std::ranges::sort(curve.points, {}, &Point::x);
  return panel;
}

std::string curve_label(const Simulation& result, const ParameterList& swept) {
  return fmt::format("L = {}{}{}", result.process.L, swept.empty() ? "" : ", ",
                     values_in(result.process, swept));
}

Plot plot_series(const std::vector<Simulation>& results, const ParameterList& swept) {
  Plot plot{{{.x_label = "step t", .y_label = "utilization u(t)"},
             {.x_label = "step t", .y_label = "squared width"}}};
  for (const Simulation& result : results) {
    const std::optional<Series>& series = result.measured.series;
    if (!series) continue;
    const std::string label = curve_label(result, swept);
    plot.panels[0].curves.push_back(
        series_curve(label, Style::joined_errors, *series, &SeriesPoint::u));
    plot.panels[1].curves.push_back(
        series_curve(label, Style::joined_errors, *series, &SeriesPoint::squared_width));
  }
  const bool is_log = results[0].measured.series.value().spacing == Spacing::log;
  if (is_log || results[0].burn_in == 0) {
    for (Panel& panel : plot.panels)
      panel.settings = {is_log ? "set logscale xy" : "set logscale x", "unset offsets"};
  }
  if (const auto& rule = results[0].process.rule) {
    plot.panels[0].y_label = "u(t), the mean of p/L";
    if (rule->balance.empty()) plot.panels.pop_back();
  }
  // u seldom spans a factor of ten, which would leave its axis bare.
  if (is_log) {
    plot.panels[0].settings.emplace_back("set logscale y 2");
  }
  return plot;
}

// gnuplot takes the label of a tic for a format of printf.
std::string for_tic(const std::string& name) {
  return for_gnuplot(boost::algorithm::replace_all_copy(fmt::format("{:.16}", name), "%", "%%"));
}

// A panel for each quantity, with the sites along it.
Plot plot_sites(const std::vector<Simulation>& results, const ParameterList& swept) {
  constexpr std::size_t kMostNames = 40;
  const std::array<std::pair<const char*, Estimate SiteEstimates::*>, 3> quantities = {
      {{"sites that wait for it", &SiteEstimates::blocks},
       {"clock less the mean clock", &SiteEstimates::lead},
       {"utilization u", &SiteEstimates::u}}};
  Plot plot{.panels = {}, .columns = 1, .panel_width = 900, .panel_height = 300};
  const auto sites_of = [](const Simulation& result) { return result.measured.site_names.size(); };
  const auto& names = std::ranges::max_element(results, {}, sites_of)->measured.site_names;
  std::vector<std::string> tics;
  for (std::size_t k = 0; k < names.size(); k += (names.size() - 1) / kMostNames + 1)
    tics.push_back(fmt::format("{} {}", for_tic(names[k]), k));
  const bool are_short =
      std::ranges::all_of(names, [](const std::string& name) { return name.size() < 3; });
  for (const auto& [label, quantity] : quantities) {
    Panel& panel = plot.panels.emplace_back(Panel{
        plot.panels.empty() && results.size() == 1 ? process_description(results[0].process) : "",
        "site",
        label,
        {fmt::format("set xtics ({}){}", fmt::join(tics, ", "),
                     are_short ? "" : " rotate by 45 right"),
         fmt::format("set xrange [-0.5:{}.5]", names.size() - 1)}});
    for (const Simulation& result : results) {
      Curve& curve = panel.curves.emplace_back(
          Curve{results.size() == 1 ? "" : curve_label(result, swept), Style::errors});
      for (const SiteEstimates& site :
           result.measured.by_site.value_or(std::vector<SiteEstimates>()))
        curve.points.push_back({static_cast<double>(curve.points.size()), (site.*quantity).value,
                                (site.*quantity).error});
    }
    if (results.size() == 1 && names.size() <= kMostNames) {
      panel.curves[0].colour = 0;
      panel.curves.insert(panel.curves.begin(), {"", Style::bars, panel.curves[0].points, 0});
      panel.settings.emplace_back("set yrange [*<0:0<*]");
    }
  }
  return plot;
}

}  // namespace

Curve series_curve(std::string label, Style style, const Series& series,
                   decltype(&SeriesPoint::u) quantity) {
  Curve curve{std::move(label), style};
  for (const SeriesPoint& point : series.points)
    curve.points.push_back(
        {static_cast<double>(point.t), (point.*quantity).value, (point.*quantity).error});
  return curve;
}

Panel g_beside_f(const Simulation& result) {
  Curve f{"mean field f", Style::bars, {}, 0};
  Curve g{"sampled g, with its standard error", Style::errors, {}, 1};
  for (const std::size_t p : possible_updates(result)) {
    const auto x = static_cast<double>(p);
    const Estimate& share = result.g[p];
    if (result.mean_field && result.mean_field->f[p] > kSmallestDrawnShare)
      f.points.push_back({x, result.mean_field->f[p]});
    if (share.value > kSmallestDrawnShare) g.points.push_back({x, share.value, share.error});
  }
  return {process_title(result.process), "p", "probability", {"set yrange [0:*]"}, {f, g}};
}

Panel u_against_size(const std::vector<Simulation>& results) {
  Curve sampled{"sampled, with its standard error", Style::errors, {}, 1};
  Curve mean_field{"mean field, (4)", Style::line, {}, 0};
  for (const Simulation& result : results) {
    const auto L = static_cast<double>(result.process.L);
    sampled.points.push_back({L, result.u.value, result.u.error});
    if (result.mean_field) mean_field.points.push_back({L, result.mean_field->u});
  }
  std::ranges::sort(mean_field.points, {}, &Point::x);
  Curve limit{"1/4", Style::dashes, mean_field.points, 6};
  for (Point& point : limit.points) point.y = 0.25;
  const Process& process = results.at(0).process;
  if (process.rule) {
    mean_field.label = "mean field";
    return {process.network_name(),
            "L",
            "u, the mean of p/L",
            {"set logscale x", "unset offsets"},
            {mean_field, sampled}};
  }
  return {process.is_plain_ring() ? "" : process.network_name(),
          "L",
          "utilization u",
          {"set logscale x", "unset offsets"},
          {mean_field, limit, sampled}};
}

// The series or the sites if they were measured; else u for a sweep or for many sizes; else g
// beside f.
Plot plot_of(const std::vector<Simulation>& results) {
  constexpr std::size_t kMostSizePanels = 4;
  const ParameterList swept = swept_parameters(results);
  if (results.at(0).measured.series) return plot_series(results, swept);
  if (results[0].measured.by_site) return plot_sites(results, swept);
  if (!swept.empty()) return {{u_over_sweep(results, swept)}};
  if (results.size() > kMostSizePanels || results[0].g.empty()) return {{u_against_size(results)}};
  Plot plot;
  for (const Simulation& result : results) plot.panels.push_back(g_beside_f(result));
  return plot;
}

}  // namespace ringstat::io
