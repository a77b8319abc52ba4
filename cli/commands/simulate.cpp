#include "commands/simulate.hpp"

#include "commands/commands.hpp"
#include "commands/shared_options.hpp"
#include "input/values.hpp"
#include "model/refuse.hpp"
#include "sample/sampler.hpp"
#include "views/simulation.hpp"

namespace ringstat::cli {
namespace {

constexpr int kDefaultLags = 32;
constexpr int kDefaultDistances = 16;

// About a minute on one core. A longer run says so first.
constexpr double kNotableWork = 5e11;

void note_long_runs(const std::vector<Plan>& plans, Shard shard, Messages& messages) {
  for (const Plan& plan : plans) {
    const double work = plan.site_steps() / static_cast<double>(shard.count);
    if (work < kNotableWork) continue;
    messages.note(
        fmt::format("L = {}: {} replicas of {} steps after a burn-in of {} make {:.1e} site-steps; "
                    "a core does about 10^10 a second",
                    plan.process.L, plan.replicas, plan.steps, plan.burn_in, work));
  }
}

}  // namespace

Measures measures_from(const Arguments& args) {
  constexpr std::array<std::string_view, 8> kNames = {"legs",        "slopes",  "autocorrelation",
                                                      "transitions", "classes", "width",
                                                      "snapshots",   "series"};
  std::vector<std::string_view> asked;
  for (const std::string& list :
       args.has("--measure") ? args.given.at("--measure") : std::vector<std::string>()) {
    for (const std::string& name : split(list, ','))
      asked.push_back(kNames[Arguments::place_of(name, "--measure", kNames)]);
  }
  const auto has = [&](std::string_view name) { return std::ranges::count(asked, name) > 0; };
  for (const auto& [flag, name] : {std::pair{"--lags", "autocorrelation"},
                                   {"--distances", "slopes"},
                                   {"--spacing", "series"}}) {
    if (args.has(flag) && !has(name)) refuse("{} needs --measure {}", flag, name);
  }
  Measures measures{.transitions = has("transitions"),
                    .classes = has("classes"),
                    .width = has("width"),
                    .snapshots = has("snapshots")};
  if (has("legs") || args.has("--order"))
    measures.word_slopes =
        std::max(kLegSlopes, args.number("--order", 0, kLongestMemory).value_or(0) + 1);
  if (has("slopes"))
    measures.distances = args.number("--distances", 1, kMostDistances).value_or(kDefaultDistances);
  if (has("autocorrelation"))
    measures.lags = args.number("--lags", 1, kMostLags).value_or(kDefaultLags);
  if (has("series")) {
    measures.series = static_cast<Spacing>(
        1 + args.choice<int>("--spacing", std::span(kSpacingNames).subspan(1)).value_or(0));
  }
  return measures;
}

std::vector<Part> sample_for(Context& context, const std::vector<Plan>& plans) {
  const LongRun options = context.long_run();
  // The size of the work is told once it is under way, so that a refusal stands alone.
  Control control = context.control;
  control.progress = [&, has_begun = false](std::string_view task, double share) mutable {
    if (!std::exchange(has_begun, true)) note_long_runs(plans, options.shard, context.messages);
    context.control.progress(task, share);
  };
  std::vector<Part> parts = sample(plans, control, options);
  warn_if_not_equilibrated(parts, context.messages);
  return parts;
}

namespace {

Status run_simulate(Context& context) {
  const std::vector<Part> parts =
      sample_for(context, plans_from(context.args, measures_from(context.args)));
  Json results = Json::array();
  for (const Part& part : parts) {
    results.push_back(simulation_json({&part, 1}));
    if (context.args.has("--summary")) results.back().erase("g");
  }
  context.present(results, kSimulationViews, parts);
  return status_of(parts, context);
}

}  // namespace

Command simulate_command() {
  return {
      .name = "simulate",
      .summary = "Sample the process itself: g(p;L), u and correlations, with standard errors",
      .examples = {"simulate -L 11", "simulate -L 50 --precision 2e-6 --measure legs,width",
                   "simulate -L 100 -N 10 --blocked wait",
                   "simulate -L 1000 --steps 1e9 --checkpoint run.ckpt -o run.json"},
      .options =
          size_option() + sampling_options() +
          Options{
              {"--measure", "LIST",
               "Any of legs, slopes, autocorrelation, transitions, classes, width, snapshots, "
               "series",
               true},
              {"--lags", "N", "The longest lag of the autocorrelation (default 32)"},
              {"--distances", "N", "The longest distance of the slope correlations (default 16)"},
              {"--spacing", "every|log", "The steps that a series records (default every)"},
              {"--order", "K", "Also count the slope words that 'compare FILE --order K' needs"},
              {"--summary", "", "Leave out g(p;L)"}} +
          plot_option(),
      .run = run_simulate,
      .runs_on_every_rank = true};
}

}  // namespace ringstat::cli
