#include "counting/tables.hpp"

#include <algorithm>
#include <numeric>

#include "counting/count.hpp"
#include "counting/rule_walk.hpp"
#include "counting/walk.hpp"
#include "counting/weighted_walk.hpp"
#include "exact/numbers.hpp"
#include "exact/weighted_model.hpp"
#include "jobs/pools.hpp"
#include "jobs/runner.hpp"
#include "model/refuse.hpp"
#include "networks/network.hpp"
#include "networks/orientations.hpp"
#include "rules/transfer_matrix.hpp"

namespace ringstat {
namespace {

using TableVisitor = std::function<void(ExactTable)>;

// A table has about L^2 / 10 digits.
constexpr double kMostSquaredSizes = 1e10;

ExactTable counted_table(int L, Multiplicities counts) {
  ExactTable table{.L = L, .M = std::vector<Rational>(counts.size()), .total = total(counts)};
  // A copy would double the memory of a large table.
  for (std::size_t p = 0; p < counts.size(); ++p)
    mpz_swap(mpq_numref(table.M[p].backend().data()), counts[p].backend().data());
  return table;
}

// The two that serve any model or rule.
constexpr std::array kGeneralMethods = {Method::walk, Method::transfer};

std::span<const Method> general_methods(Method method, std::string_view subject) {
  if (method == Method::all) return kGeneralMethods;
  const auto* found = std::ranges::find(kGeneralMethods, method);
  if (found == kGeneralMethods.end()) refuse("{} needs --method transfer or walk", subject);
  return {found, 1};
}

ExactTable weighted_table(int L, std::vector<Rational> weights, int first_p) {
  ExactTable table{.L = L, .M = std::move(weights), .first_p = first_p};
  table.total = std::accumulate(table.M.begin(), table.M.end(), Rational(0));
  return table;
}

ExactTable rule_table(int L, std::vector<Rational> weights) {
  const auto first = std::ranges::find_if(weights, [](const Rational& M) { return M != 0; });
  const int first_p = static_cast<int>(first - weights.begin());
  ExactTable table = weighted_table(L, std::move(weights), first_p);
  table.is_of_rule = true;
  return table;
}

void require_few_digits(const std::vector<int>& sizes) {
  double squared_sizes = 0;
  for (const int L : sizes) squared_sizes += 1.0 * L * L;
  if (squared_sizes > kMostSquaredSizes)
    refuse("these tables would have too many digits: the sum of L^2 may reach {:.0f}",
           kMostSquaredSizes);
}

// Each f is reduced. No table is kept once it has been visited.
Cost cost_of_table(const RowForecast& row) {
  return {row.nanoseconds + row.entries * nanoseconds_to_reduce(row.words)};
}

void visit_walks(const TableRequest& request, const TableVisitor& visit, const Control& control) {
  const LongRun& options = request.long_run;
  std::vector<Job> jobs;
  const bool is_saved_or_split = options.checkpoint || options.shard.count > 1;
  if (request.rule) {
    const CheckedRule rule(*request.rule);
    require_walkable(rule, request.sizes, is_saved_or_split);
    for (const int L : request.sizes) jobs.push_back(rule_walk_job(rule, L, control.isa));
  } else {
    for (const int L : request.sizes) {
      if (!is_saved_or_split) require_countable(L, Method::walk);
      jobs.push_back(walk_job(L, control.isa));
    }
  }
  Runner runner(jobs, control, options);
  std::vector<Part> parts;
  parts.reserve(jobs.size());
  for (std::size_t i = 0; i < jobs.size(); ++i) parts.push_back(runner.run(i));
  runner.save();
  for (const Part& part : parts) visit(walked_table(part));
  if (!std::ranges::all_of(parts, &Part::finished)) warn_of_stop(options, control);
}

void visit_weighted(const std::vector<int>& sizes, Method method, const WeightedModel& model,
                    const TableVisitor& visit, const Control& control) {
  const std::span<const Method> methods = general_methods(method, "a weighted model");
  for (const int L : sizes) {
    if (methods[0] == Method::walk) require_weighted_walk(L);
    require_valid(L, model);
  }
  require_affordable(sizes, [&](int L) { return cost_of_table(forecast_weighted(L, model)); });
  for (const int L : sizes) {
    const auto weights_by = [&](Method one) {
      return one == Method::walk ? walk_weighted(L, model, control)
                                 : weighted_multiplicities_with(L, model, control);
    };
    visit(weighted_table(L, agreed_counts(L, methods, weights_by), model.N == 1 ? 1 : 0));
  }
}

void visit_rule(const std::vector<int>& sizes, Method method, const CheckedRule& rule,
                const TableVisitor& visit, const Control& control) {
  const std::span<const Method> methods = general_methods(method, "a rule");
  TransferMatrix matrix(rule);
  if (methods[0] == Method::walk) require_walkable(rule, sizes, false);
  for (const int L : sizes) matrix.require_within_limits(L);
  require_few_digits(sizes);
  require_affordable(
      sizes, [forecast = matrix.forecaster()](int L) { return cost_of_table(forecast(L)); });
  for (const int L : sizes) {
    const auto weights_by = [&](Method one) {
      if (one == Method::walk)
        return walked_weights(run_to_the_end(rule_walk_job(rule, L, control.isa), control));
      const RuleRow row = matrix.row(L, control);
      std::vector<Rational> weights;
      for (const Integer& count : row.counts) {
        control.throw_if_stopped();
        weights.push_back(fraction(count, row.divisor));
      }
      return weights;
    };
    visit(rule_table(L, agreed_counts(L, methods, weights_by)));
  }
}

void visit_counted(const std::vector<int>& sizes, Method method, const TableVisitor& visit,
                   const Control& control) {
  require_countable(sizes, method);
  for (const int L : sizes) {
    control.throw_if_stopped();
    visit(counted_table(L, count_with(L, method, control)));
  }
}

void visit_orientations(const TableRequest& request, const Network& network,
                        const TableVisitor& visit, const Control& control) {
  if (request.rule || request.model || request.with_generating_function)
    refuse(
        "a rule, weights and a generating function have no meaning on a network, whose classes "
        "are no words");
  std::vector methods = {request.method.value_or(Method::closed)};
  if (methods[0] == Method::walk || methods[0] == Method::transfer)
    refuse("a network needs --method closed, recursion or all");
  if (methods[0] == Method::all) methods = {Method::recursion, Method::closed};
  const std::vector<int> sizes = sizes_on(network, request.sizes);
  for (const int L : sizes) {
    require_few_sites(network, L, kLargestOrientedGraph, "counting orientations",
                      network.is_ring() ? "without --lattice it gives the same f" : "");
  }
  for (const int L : sizes) {
    const auto graph = adjacency_of(network, L);
    ExactTable table =
        counted_table(L, agreed_counts(L, methods, [&](Method one) {
                        return (one == Method::closed ? orientations_by_series
                                                      : orientations_by_peeling)(*graph, control);
                      }));
    table.network = network;
    if (methods.size() > 1) table.agreeing_methods = methods;
    visit(std::move(table));
  }
}

}  // namespace

void require_countable(const std::vector<int>& sizes, Method method) {
  for (const int L : sizes) require_countable(L, method);
  require_few_digits(sizes);
}

Rational ExactTable::f(int p) const {
  if (!network) return M.at(p) / total;
  Multiplicities orientations;
  for (const Rational& count : M) orientations.push_back(numerator(count));
  return mean_field_of(orientations).at(p);
}

ExactTable walked_table(Part part) {
  const int L = std::stoi(part.parameters.at("L"));
  ExactTable table = is_of_a_rule(part) ? rule_table(L, walked_weights(part))
                                        : counted_table(L, walked_counts(part));
  table.complete = part.is_whole();
  table.stopped = !part.finished;
  table.tallies = shared_tallies({std::move(part)});
  return table;
}

void for_each_table(const TableRequest& request, const TableVisitor& visit,
                    const RunOptions& options) {
  const Control control = control_for(options);
  if (request.model && request.rule) refuse_model_with_rule();
  if (!is_long_run(request) && (request.long_run.checkpoint || request.long_run.shard != Shard()))
    refuse("a checkpoint or a shard has no meaning {}", kUnlessWalking);
  if (request.network) return visit_orientations(request, *request.network, visit, control);
  std::optional<GeneratingFunction> function;
  if (request.with_generating_function) function = generating_function_for(request, options);
  const bool is_the_papers = !request.model && !request.rule;
  const Method method = request.method.value_or(is_the_papers ? Method::closed : Method::transfer);
  const auto complete = [&](ExactTable table) {
    table.generating_function = function;
    table.model = request.model;
    if (method == Method::all && is_the_papers)
      table.agreeing_methods.assign(kEachMethod.begin(), kEachMethod.end());
    if (method == Method::all && !is_the_papers)
      table.agreeing_methods.assign(kGeneralMethods.begin(), kGeneralMethods.end());
    visit(std::move(table));
  };
  if (is_long_run(request)) return visit_walks(request, complete, control);
  if (request.model)
    return visit_weighted(request.sizes, method, *request.model, complete, control);
  if (request.rule)
    return visit_rule(request.sizes, method, CheckedRule(*request.rule), complete, control);
  visit_counted(request.sizes, method, complete, control);
}

GeneratingFunction generating_function_for(const TableRequest& request, const RunOptions& options) {
  if (request.model && request.rule) refuse_model_with_rule();
  if (request.model)
    refuse(
        "for a generating function, write the weights as a rule, as 'ringstat rules paper-legs' "
        "does");
  return generating_function(request.rule.value_or(paper_rule()), options);
}

}  // namespace ringstat
