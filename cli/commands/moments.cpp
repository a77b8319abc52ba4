#include <cmath>
#include <ringstat/moments.hpp>

#include "commands/commands.hpp"
#include "commands/shared_options.hpp"
#include "exact/closed_form.hpp"
#include "exact/moments.hpp"
#include "exact/numbers.hpp"
#include "exact/weighted_model.hpp"
#include "formula/printer.hpp"
#include "input/values.hpp"
#include "model/refuse.hpp"
#include "views/latex.hpp"

namespace ringstat::cli {
namespace {

enum class MomentMethod : std::uint8_t { sum, recursion };
constexpr std::array<std::string_view, 2> kMomentMethodNames = {"sum", "recursion"};

struct NamedQuantity {
  const char* key;
  const char* label;
};
constexpr std::array<NamedQuantity, 10> kQuantities = {{{"mean", "mean"},
                                                        {"variance", "variance σ²"},
                                                        {"third_central_moment", "μ₃"},
                                                        {"skewness_squared", "skewness²"},
                                                        {"skewness", "skewness μ₃/σ³"},
                                                        {"kurtosis", "kurtosis μ₄/σ⁴"},
                                                        {"utilization", "utilization u"},
                                                        {"utilization_variance", "σ(u)²"},
                                                        {"sigma_u", "σ(u)"},
                                                        {"speedup", "speed-up"}}};

// The skewness and sigma(u) are square roots, so they are given as floats beside their exact
// squares.
Json moments_result(int L, const std::vector<int>& orders, const Moments& m) {
  const Rational mean = m.at(1);
  const Rational variance = m.at(2) - mean * mean;
  const Rational third = m.at(3) - 3 * mean * m.at(2) + 2 * power(mean, 3);
  const Rational fourth =
      m.at(4) - 4 * mean * m.at(3) + 6 * mean * mean * m.at(2) - 3 * power(mean, 4);
  Json list = Json::array();
  for (const int n : orders)
    list.push_back({{"n", n}, {"value", m.contains(n) ? Json(to_text(m.at(n))) : Json()}});
  Json result = {{"L", L},
                 {"moments", list},
                 {"mean", to_text(mean)},
                 {"variance", to_text(variance)},
                 {"third_central_moment", to_text(third)},
                 {"skewness_squared", nullptr},
                 {"skewness", nullptr},
                 {"kurtosis", nullptr},
                 {"utilization", to_text(mean / L)},
                 {"utilization_variance", to_text(variance / L / L)},
                 {"sigma_u", std::sqrt(to_double(variance)) / L},
                 {"speedup", to_text(mean)}};
  if (variance == 0) return result;
  const Rational skewness_squared = third * third / power(variance, 3);
  result["skewness_squared"] = to_text(skewness_squared);
  result["skewness"] = third.sign() * std::sqrt(to_double(skewness_squared));
  result["kurtosis"] = to_text(fourth / (variance * variance));
  return result;
}

Moments weighted_moments(int L, const WeightedModel& model, std::vector<int> orders) {
  const std::vector<Rational> weights = weighted_multiplicities(L, model);
  Integer common = 1;
  for (const Rational& weight : weights) common = lcm(common, denominator(weight));
  Multiplicities whole;
  for (const Rational& weight : weights) whole.push_back(numerator(weight * Rational(common)));
  if (whole[0] != 0) std::erase_if(orders, [](int n) { return n < 0; });
  return moments_by_sum(whole, orders);
}

Cells moment_row(std::string label, const Json& value) {
  if (value.is_null()) return {std::move(label), "undefined"};
  if (value.is_number()) return {std::move(label), fmt::format("{:.6g}", value.get<double>()), ""};
  return {std::move(label), approximately(Rational(text_of(value))), value};
}

void write_moments_text(const Json& results, Output& out) {
  for (const Json& result : results) {
    out.print("{}L = {}\n", &result == &results.front() ? "" : "\n", text_of(result["L"]));
    Table table = {{"", "rounded", "exact"}};
    for (const Json& moment : result["moments"])
      table.push_back(moment_row(fmt::format("⟨p^{}⟩", text_of(moment["n"])), moment["value"]));
    for (const auto& [key, label] : kQuantities) table.push_back(moment_row(label, result[key]));
    write_aligned(table, out, 3);
  }
}

Table moments_csv(const Json& results) {
  Table table = {{"L", "quantity", "n", "value"}};
  for (const Json& result : results) {
    const std::string L = text_of(result["L"]);
    for (const Json& moment : result["moments"])
      table.push_back(joined({L, "moment"}, fields_of(moment, {"n", "value"})));
    for (const auto& [key, label] : kQuantities)
      table.push_back({L, key, "", text_of(result[key])});
  }
  return table;
}

void write_formulas_text(const Json& results, Output& out) {
  for (const Json& result : results)
    out.print("{}  for L = {}..\n", text_of(result["formula"]), text_of(result["valid_from"]));
}

Table formulas_csv(const Json& results) {
  Table table = {{"n", "formula", "valid_from"}};
  for (const Json& result : results) table.push_back(fields_of(result, table[0]));
  return table;
}

Status run_symbolic(Context& context, const std::vector<int>& orders) {
  context.args.forbid(size_option() + weighted_model_options() + Options{{"--method", "", ""}},
                      "with --symbolic");
  const bool is_central = context.args.has("--central");
  Json results = Json::array();
  for (const MomentFormula& formula :
       moment_formulas(orders, is_central ? MomentKind::central : MomentKind::raw)) {
    const std::string left_side = fmt::format(
        R"(\langle {}^{{{}}} \rangle)", is_central ? R"((p - \langle p \rangle))" : "p", formula.n);
    if (context.format == "latex") {
      context.out.write(latex::moment_equation(left_side, formula));
      continue;
    }
    results.push_back({{"n", formula.n},
                       {"formula", fmt::format("E[{}^{}] == {}", is_central ? "(p - E[p])" : "p",
                                               formula.n, to_text(formula))},
                       {"polynomial", to_text(formula)},
                       {"latex", fmt::format("{} = {}", left_side, to_latex(formula))},
                       {"valid_from", formula.valid_from}});
  }
  if (context.format != "latex") context.present(results, {write_formulas_text, formulas_csv});
  return Status::done;
}

Status run_moments(Context& context) {
  const Arguments& args = context.args;
  const std::vector<int> orders = parse_list(args.text("--orders").value_or("1..4"), "--orders");
  if (args.has("--symbolic")) return run_symbolic(context, orders);
  if (args.has("--central") || context.format == "latex")
    refuse("--central and LaTeX go with --symbolic");

  const std::optional<WeightedModel> model = weighted_model_from(args);
  const auto method = args.choice<MomentMethod>("--method", kMomentMethodNames)
                          .value_or(model ? MomentMethod::sum : MomentMethod::recursion);
  if (model && method != MomentMethod::sum)
    refuse("the recursion holds for equal weights only; use --method sum");
  const std::vector<int> sizes = args.sizes();
  for (const int L : sizes) {
    require_size(L, method == MomentMethod::sum ? kLargestClosedForm : kLargestRecursionRing,
                 "this method");
    require_moment_orders(L, orders);
    if (model) require_valid(L, *model);
  }
  std::vector<int> needed = orders;
  needed.insert(needed.end(), {1, 2, 3, 4});
  const auto moments_at = [&](int L) {
    if (model) return weighted_moments(L, *model, needed);
    return method == MomentMethod::sum ? moments_by_sum(count_by_closed_form(L), needed)
                                       : moments_by_recursion(L, needed);
  };
  Json results = Json::array();
  for (const int L : sizes) {
    context.control.progress(
        "moments", static_cast<double>(results.size()) / static_cast<double>(sizes.size()));
    results.push_back(moments_result(L, orders, moments_at(L)));
  }
  context.present(results, {write_moments_text, moments_csv});
  return Status::done;
}

}  // namespace

Command moments_command() {
  return {
      "moments",
      "Give the moments of f(p;L) exactly, at given sizes or as polynomials in L",
      {"moments -L 11 --orders -2..6", "moments --symbolic --orders 1..8",
       "moments --symbolic --central --orders 4 --format latex"},
      size_option() +
          Options{{"--orders", "ORDERS", "A range or a list, which may be negative (default 1..4)"},
                  {"--method", "sum|recursion",
                   "A direct sum, or the recursion of Appendix B (the default)"},
                  {"--symbolic", "", "Give polynomials in L, and the L from which each holds"},
                  {"--central", "", "With --symbolic: moments about the mean"}} +
          weighted_model_options(),
      run_moments,
      {"text", "json", "csv", "latex"}};
}

}  // namespace ringstat::cli
