#include <cmath>

#include "commands/commands.hpp"
#include "commands/shared_options.hpp"
#include "commands/table_input.hpp"
#include "figures/result_plots.hpp"
#include "input/saved_results.hpp"
#include "input/saved_rows.hpp"
#include "input/text_file.hpp"
#include "input/user_data.hpp"
#include "model/refuse.hpp"

namespace ringstat::cli {
namespace {

Options utilization_columns() { return columns_option("L,u,error"); }

std::vector<SizePoint> read_points(Context& context) {
  const ColumnChoice choice = column_choice_from(context.args, utilization_shape());
  UserTable all;
  std::vector<Part> parts;
  std::map<std::string, std::string> names_by_text;
  for (const std::string& name : context.args.operands) {
    const std::string text = read_text_file(name);
    if (const auto [earlier, is_new] = names_by_text.emplace(text, name); !is_new) {
      refuse("'{}' and '{}' hold the same data, which would be counted twice", earlier->second,
             name);
    }
    if (is_saved_result(text)) {
      const Json document = parse_result(text, name);
      all.append(table_of_u(document, name));
      std::ranges::move(parts_in(document, name), std::back_inserter(parts));
    } else {
      all.append(read_user_table(text, name, utilization_shape(), choice));
    }
  }
  if (all.readings.empty()) context.args.forbid(utilization_columns(), "with saved results");
  report_reading(all, context.messages);
  all.notes.clear();
  warn_if_not_equilibrated(parts, context.messages);
  static_cast<void>(pool_by_size(std::move(parts)));  // Refuses mixed models, and work given twice.
  std::vector<SizePoint> points =
      size_points_from(all, context.args.number("--min-L", 2, 1'000'000'000).value_or(2));
  for (const std::string& note : all.notes) context.messages.note(note);
  return points;
}

Json fit_json(const Fit& fit) {
  return {{"u_infinity", to_json(fit.coefficients[0])},
          {"order", fit.order},
          {"min_L", fit.smallest_L},
          {"chi2", fit.chi2},
          {"dof", fit.dof},
          {"p_value", fit.p_value},
          {"poor_fit", fit.is_poor()}};
}

Cells fit_row(const Json& fit) {
  return {text_of(fit["order"]), text_of(fit["min_L"]), with_error(fit["u_infinity"]),
          fmt::format("{:.1f}/{}", number_of(fit["chi2"]), text_of(fit["dof"])),
          fit["poor_fit"] ? "poor" : ""};
}

void write_fit_text(const Json& results, Output& out) {
  const Json& fit = results[0];
  out.print(
      "u∞ = {}  (an estimate; the error is statistical only)\nχ² = {:.2f} for {} degrees of "
      "freedom, from {} points with L ≥ {}\n\n",
      with_error(fit["u_infinity"]), number_of(fit["chi2"]), text_of(fit["dof"]),
      fit["points"].size(), text_of(fit["min_L"]));
  Table table = {{"term", "coefficient", "covariance"}};
  for (std::size_t k = 0; k < fit["coefficients"].size(); ++k) {
    table.push_back({k == 0 ? "1" : fmt::format("1/L^{}", k), with_error(fit["coefficients"][k])});
    for (const Json& entry : fit["covariance"][k])
      table.back().push_back(fmt::format("{:.3e}", number_of(entry)));
  }
  write_aligned(table, out, 1);
  if (fit["other_fits"].empty()) return;
  out.write("\nHow u∞ depends on the order and on the smallest size:\n");
  table = {{"order", "from L", "u∞", "χ²/dof"}};
  for (const Json& other : fit["other_fits"]) table.push_back(fit_row(other));
  write_aligned(table, out);
}

Table fit_csv(const Json& results) {
  return {{"u_infinity", "error", "order", "min_L", "chi2", "dof", "p_value"},
          fields_of(results[0], {"u_infinity/value", "u_infinity/error", "order", "min_L", "chi2",
                                 "dof", "p_value"})};
}

Status run_extrapolate(Context& context) {
  if (context.args.operands.empty())
    refuse("give results of 'simulate', or tables of L, u and error");
  const int order = context.args.number("--order", 0, kHighestFitOrder).value_or(2);
  const std::vector<SizePoint> points = read_points(context);
  const Fit fit = fit_in_inverse_size(points, order);
  if (fit.is_poor()) {
    context.messages.warn(fmt::format(
        "the fit is poor (χ² = {:.1f} for {} degrees of freedom), so the error of u∞ is too small; "
        "raise --min-L or --order",
        fit.chi2, fit.dof));
  }
  if (fit.dof == 0)
    context.messages.warn("the fit has no degree of freedom, so nothing tests its form; add sizes");

  Json result = fit_json(fit);
  for (int k = 0; k <= order; ++k)
    result["coefficients"].push_back(to_json(fit.coefficients[k], {{"power", k}}));
  result["covariance"] = fit.covariance;
  for (const auto& [L, u] : points)
    result["points"].push_back({{"L", L}, {"u", to_json(u)}, {"fitted", fit.at(L)}});
  result["other_fits"] = Json::array();
  for (const Fit& other : neighbouring_fits(points, order))
    result["other_fits"].push_back(fit_json(other));
  context.present(Json::array({result}), {write_fit_text, fit_csv, plot_extrapolation});
  return Status::done;
}

}  // namespace

Command extrapolate_command() {
  return {
      .name = "extrapolate",
      .summary = "Fit u(L) = u∞ + a/L + b/L² to results or to your own table",
      .examples = {"extrapolate sizes.json", "extrapolate measurements.csv --min-L 32 --order 1",
                   "extrapolate runs.dat --columns 1,4,5"},
      .options = Options{{"--min-L", "L", "Leave out smaller sizes"},
                         {"--order", "K", "The highest power of 1/L (default 2)"}} +
                 utilization_columns() + plot_option(),
      .run = run_extrapolate,
      .operands = "FILE..."};
}

}  // namespace ringstat::cli
