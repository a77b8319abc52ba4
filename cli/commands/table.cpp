#include "commands/commands.hpp"
#include "commands/shared_options.hpp"
#include "counting/count.hpp"
#include "counting/walk.hpp"
#include "counting/weighted_walk.hpp"
#include "exact/weighted_model.hpp"
#include "model/refuse.hpp"
#include "views/exact_table.hpp"

namespace ringstat::cli {
namespace {

constexpr std::array<std::string_view, 4> kMethodNames = {"walk", "recursion", "transfer",
                                                          "closed"};

// A table has about L^2 / 10 digits.
constexpr double kMostSquaredSizes = 1e10;

Status run_walks(Context& context, const std::vector<int>& sizes) {
  const LongRun options = context.long_run();
  if (context.format == "bfile" && options.shard.count > 1) {
    refuse(
        "a b-file cannot hold a shard's partial counts; write the shards as JSON, and give "
        "--format bfile to 'merge'");
  }
  std::vector<Job> jobs;
  for (const int L : sizes) {
    if (!options.checkpoint && options.shard.count == 1) require_countable(L, Method::walk);
    jobs.push_back(walk_job(L, context.control.isa));
  }
  Runner runner(jobs, context.control, options);
  std::vector<Part> parts;
  for (std::size_t i = 0; i < jobs.size(); ++i) parts.push_back(runner.run(i));
  runner.save();
  present_walks(context, parts);
  return status_of(parts, context);
}

Status run_weighted(Context& context, const std::vector<int>& sizes, const WeightedModel& model,
                    Method method) {
  if (method != Method::walk && method != Method::transfer)
    refuse("a weighted model needs --method transfer or walk");
  if (context.format == "bfile")
    refuse("a b-file holds whole numbers, so it cannot hold a weighted model");
  for (const int L : sizes) {
    if (method == Method::walk) require_weighted_walk(L);
    require_valid(L, model);
  }
  ExactTableWriter writer(context);
  for (const int L : sizes) {
    writer.write(
        L, method == Method::walk ? walk_weighted(L, model) : weighted_multiplicities(L, model),
        model.N == 1 ? 1 : 0);
  }
  writer.finish();
  return Status::done;
}

Status run_table(Context& context) {
  const std::vector<int> sizes = context.args.sizes();
  const std::optional<WeightedModel> model = weighted_model_from(context.args);
  const Method method = context.args.choice<Method>("--method", kMethodNames)
                            .value_or(model ? Method::transfer : Method::closed);
  if (method == Method::walk && !model) return run_walks(context, sizes);
  context.args.forbid(long_run_options(), "except with --method walk, on the paper's model");
  if (!context.is_root()) return Status::done;
  if (model) return run_weighted(context, sizes, *model, method);

  double squared_sizes = 0;
  for (const int L : sizes) {
    require_countable(L, method);
    squared_sizes += 1.0 * L * L;
  }
  if (squared_sizes > kMostSquaredSizes)
    refuse("these tables would have too many digits: the sum of L^2 may reach {:.0e}",
           kMostSquaredSizes);
  ExactTableWriter writer(context);
  for (const int L : sizes) writer.write(L, count_with(L, method, context.control));
  writer.finish();
  return Status::done;
}

}  // namespace

Command table_command() {
  return {.name = "table",
          .summary = "Count the classes with p minima, M(p), and give f(p;L) exactly",
          .examples = {"table -L 11", "table -L 2..20 --method walk --format bfile",
                       "table -L 50 --model ring --weights AD=0.50887,CD=0.49476"},
          .options = size_option() +
                     Options{{"--method", "walk|recursion|transfer|closed",
                              "How to count (default closed; transfer with weights)"}} +
                     weighted_model_options() + plot_option() + long_run_options(),
          .run = run_table,
          .formats = {"text", "json", "csv", "latex", "bfile"},
          .runs_on_every_rank = true};
}

}  // namespace ringstat::cli
