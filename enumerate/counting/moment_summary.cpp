// What follows from the first four moments, for the paper's model, a weighted one or a rule.
#include <cmath>
#include <functional>
#include <memory>
#include <ringstat/moments.hpp>

#include "base/numbers.hpp"
#include "base/refuse.hpp"
#include "exact/closed_form.hpp"
#include "exact/moments.hpp"
#include "exact/weighted_model.hpp"
#include "rules/transfer_matrix.hpp"

namespace ringstat {
namespace {

MomentSummary summary_of(int L, const std::vector<int>& orders, const Moments& m) {
  MomentSummary summary{.L = L};
  for (const int n : orders)
    summary.moments.push_back({n, m.contains(n) ? std::optional(m.at(n)) : std::nullopt});
  if (m.empty()) return summary;
  const Rational& mean = m.at(1);
  const Rational variance = m.at(2) - mean * mean;
  const Rational third = m.at(3) - 3 * mean * m.at(2) + 2 * power(mean, 3);
  const Rational fourth =
      m.at(4) - 4 * mean * m.at(3) + 6 * mean * mean * m.at(2) - 3 * power(mean, 4);
  summary.mean = mean;
  summary.variance = variance;
  summary.third_central_moment = third;
  if (L > 0) {
    summary.utilization = mean / L;
    summary.utilization_variance = variance / L / L;
    summary.sigma_u = std::sqrt(to_double(variance)) / L;
  }
  if (variance == 0) return summary;
  summary.skewness_squared = third * third / power(variance, 3);
  summary.skewness = third.sign() * std::sqrt(to_double(*summary.skewness_squared));
  summary.kurtosis = fourth / (variance * variance);
  return summary;
}

// Without the orders that are undefined.
Moments moments_of_row(const RuleRow& row, std::vector<int> orders, const Control& control) {
  if (row.counts.empty()) return {};
  if (row.at(0) != 0) std::erase_if(orders, [](int n) { return n < 0; });
  return moments_by_sum_with(row.counts, orders, control, row.origin);
}

// How one model's moments are found.
struct MomentSource {
  int largest_size;
  std::function<void(int)> require_size;
  std::function<Cost(int)> cost_at;
  std::function<Moments(int)> moments_at;
};

MomentSource of_rule(const Rule& rule, const std::vector<int>& orders, const Control& control) {
  const auto matrix = std::make_shared<TransferMatrix>(CheckedRule(rule));
  return {matrix->largest_size(), [=](int L) { matrix->require_within_limits(L); },
          [costs = MomentCosts(orders), forecast = matrix->forecaster()](int L) {
            return costs.by_sum(forecast(L));
          },
          [=](int L) { return moments_of_row(matrix->row(L, control), orders, control); }};
}

MomentSource of_weights(const WeightedModel& model, const std::vector<int>& orders,
                        const Control& control) {
  return {
      kLargestWeightedRing, [=](int L) { require_valid(L, model); },
      [=, costs = MomentCosts(orders)](int L) { return costs.by_sum(forecast_weighted(L, model)); },
      [=](int L) {
        const std::vector<Rational> weights = weighted_multiplicities_with(L, model, control);
        return moments_of_row({scaled_to_integers(weights)}, orders, control);
      }};
}

MomentSource of_closed_form(const std::vector<int>& orders, const Control& control) {
  return {kLargestClosedForm, [](int L) { require_size(L, kLargestClosedForm, "this method"); },
          [costs = MomentCosts(orders)](int L) {
            return costs.by_sum({.entries = L / 2.0, .words = L / 64.0});
          },
          [=](int L) { return moments_by_sum_with(count_by_closed_form(L), orders, control); }};
}

MomentSource of_recursion(const std::vector<int>& orders, const Control& control) {
  return {kLargestRecursionRing,
          [](int L) { require_size(L, kLargestRecursionRing, "this method"); },
          [costs = MomentCosts(orders)](int L) { return costs.by_recursion(L); },
          [=](int L) { return moments_by_recursion_with(L, orders, control); }};
}

MomentSource source_for(const MomentsRequest& request, const std::vector<int>& orders,
                        const Control& control) {
  if (request.rule && request.model) refuse_model_with_rule();
  if ((request.rule || request.model) && request.method == MomentMethod::recursion)
    refuse("the recursion holds for {} only; use --method sum",
           request.model ? "equal weights" : "the paper's rule");
  if (request.rule) return of_rule(*request.rule, orders, control);
  if (request.model) return of_weights(*request.model, orders, control);
  return request.method == MomentMethod::sum ? of_closed_form(orders, control)
                                             : of_recursion(orders, control);
}

}  // namespace

std::vector<MomentSummary> summarize_moments(const MomentsRequest& request,
                                             const RunOptions& options) {
  std::vector<MomentSummary> summaries;
  if (MomentsRequest one = request; !std::exchange(one.each_N, {}).empty()) {
    for (const WeightedModel& model :
         swept_models(request.model.value_or(WeightedModel()), request.each_N, request.sizes)) {
      one.model = model;
      std::ranges::move(summarize_moments(one, options), std::back_inserter(summaries));
    }
    return summaries;
  }
  const Control control = control_for(options);
  const int largest_for_orders = largest_size_for(request.orders);
  std::vector<int> needed = request.orders;
  needed.insert(needed.end(), {1, 2, 3, 4});
  const MomentSource source = source_for(request, needed, control);
  for (const int L : request.sizes) {
    // The tighter limit is checked first, so that a refusal states a size that works.
    if (largest_for_orders < source.largest_size)
      require_moment_orders(std::max(L, 2), request.orders);
    source.require_size(L);
  }
  require_affordable(request.sizes, source.cost_at);
  for (const int L : request.sizes) {
    control.advance("moments", static_cast<double>(summaries.size()) /
                                   static_cast<double>(request.sizes.size()));
    summaries.push_back(summary_of(L, request.orders, source.moments_at(L)));
    summaries.back().model = request.model;
    summaries.back().is_of_rule = request.rule.has_value();
  }
  return summaries;
}

}  // namespace ringstat
