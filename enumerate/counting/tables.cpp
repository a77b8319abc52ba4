#include "counting/tables.hpp"

#include <algorithm>
#include <numeric>

#include "counting/count.hpp"
#include "counting/walk.hpp"
#include "counting/weighted_walk.hpp"
#include "exact/numbers.hpp"
#include "exact/weighted_model.hpp"
#include "jobs/pools.hpp"
#include "jobs/runner.hpp"
#include "model/refuse.hpp"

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

void visit_walks(const TableRequest& request, const TableVisitor& visit, const Control& control) {
  const LongRun& options = request.long_run;
  std::vector<Job> jobs;
  for (const int L : request.sizes) {
    if (!options.checkpoint && options.shard.count == 1) require_countable(L, Method::walk);
    jobs.push_back(walk_job(L, control.isa));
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
  if (method != Method::walk && method != Method::transfer)
    refuse("a weighted model needs --method transfer or walk");
  for (const int L : sizes) {
    if (method == Method::walk) require_weighted_walk(L);
    require_valid(L, model);
  }
  for (const int L : sizes) {
    ExactTable table{.L = L,
                     .M = method == Method::walk ? walk_weighted(L, model, control)
                                                 : weighted_multiplicities_with(L, model, control),
                     .first_p = model.N == 1 ? 1 : 0};
    table.total = std::accumulate(table.M.begin(), table.M.end(), Rational(0));
    visit(std::move(table));
  }
}

void visit_counted(const std::vector<int>& sizes, Method method, const TableVisitor& visit,
                   const Control& control) {
  double squared_sizes = 0;
  for (const int L : sizes) {
    require_countable(L, method);
    squared_sizes += 1.0 * L * L;
  }
  if (squared_sizes > kMostSquaredSizes)
    refuse("these tables would have too many digits: the sum of L^2 may reach {:.0e}",
           kMostSquaredSizes);
  for (const int L : sizes) {
    control.throw_if_stopped();
    visit(counted_table(L, count_with(L, method, control)));
  }
}

}  // namespace

ExactTable walked_table(Part part) {
  ExactTable table = counted_table(std::stoi(part.parameters.at("L")), walked_counts(part));
  table.complete = part.is_whole();
  table.stopped = !part.finished;
  table.tallies = shared_tallies({std::move(part)});
  return table;
}

void for_each_table(const TableRequest& request, const TableVisitor& visit,
                    const RunOptions& options) {
  const Control control = control_for(options);
  if (is_long_run(request)) return visit_walks(request, visit, control);
  if (request.long_run.checkpoint || request.long_run.shard != Shard())
    refuse(
        "a checkpoint or a shard has no meaning except with --method walk, on the paper's model");
  if (request.model)
    return visit_weighted(request.sizes, request.method.value_or(Method::transfer), *request.model,
                          visit, control);
  visit_counted(request.sizes, request.method.value_or(Method::closed), visit, control);
}

}  // namespace ringstat
