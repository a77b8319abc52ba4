#include "commands/shared_options.hpp"

#include <boost/algorithm/string/case_conv.hpp>

#include "exact/weighted_model.hpp"
#include "input/values.hpp"
#include "model/refuse.hpp"
#include "model/updates.hpp"
#include "sample/equilibration.hpp"
#include "sample/estimates.hpp"

namespace ringstat::cli {
namespace {

constexpr std::size_t kMostSampledSizes = 2000;

// Mirror symmetry makes DA equal AD, and BA equal CD, unless they are given.
LegWeights parse_weights(const std::string& text) {
  constexpr std::array<std::string_view, 4> kLegs = {"AD", "CD", "DA", "BA"};
  std::array<std::optional<Rational>, kLegs.size()> given;
  std::size_t place = 0;
  for (const std::string& item : split(text, ',')) {
    const std::vector<std::string> sides = split(item, '=');
    if (sides.size() == 2)
      place = Arguments::place_of(boost::algorithm::to_upper_copy(sides[0]), "--weights", kLegs);
    if (sides.size() > 2 || place >= given.size() || given[place])
      refuse("--weights: give each leg once, as in AD=0.51,CD=1/2");
    given[place++] = parse_exact(sides.back(), "--weights");
  }
  const auto weight = [&](std::size_t leg) {
    return given[leg].value_or(given[leg ^ 2].value_or(Rational(1) / 2));
  };
  return {weight(0), weight(1), weight(2), weight(3)};
}

Process process_from(const Arguments& args) {
  Process process;
  process.N = args.number("-N", 1, kLargestN).value_or(1);
  process.blocked = args.choice<Blocked>("--blocked", kBlockedNames).value_or(process.blocked);
  const std::vector<std::string> law =
      split(args.text("--increments").value_or("exponential"), ':');
  process.increments =
      static_cast<Increments>(Arguments::place_of(law[0], "--increments", kIncrementNames));
  const std::optional<double> shape =
      law.size() > 1 ? parse_positive(law[1], "--increments") : args.positive("--shape");
  if (law.size() > (args.has("--shape") ? 1U : 2U) ||
      (shape && process.increments != Increments::gamma)) {
    refuse("a shape goes with the gamma law, once, as in --increments gamma --shape 2");
  }
  process.shape = shape.value_or(process.shape);
  return process;
}

}  // namespace

Options size_option() {
  return {{"-L", "SIZES", "A size, a range or a list: 11, 4..12 or 4,11,50"}};
}

Options plot_option() {
  return {{"--plot", "FILE", "Also draw the result, as .svg, .png or .pdf"}};
}

Options long_run_options() {
  return {{"--checkpoint", "FILE", "Save the run here, and resume from here"},
          {"--checkpoint-every", "SECONDS", "How often to save (default 60)"},
          {"--time-limit", "SECONDS", "Stop after so long, with exit status 3"},
          {"--shard", "I/N", "Do part I of N, counting from 0; 'merge' joins the parts"}};
}

Options weights_option() {
  return {{"--weights", "AD=W,CD=W",
           "Exact weights of the turning legs; DA and BA mirror them unless given"}};
}

Options weighted_model_options() {
  return weights_option() + Options{{"--model", "tree|ring",
                                     "Weigh the paper's tree (the default), or every cyclic word"},
                                    {"-N", "N", "Lattice sites for each processor (default 1)"}};
}

std::optional<WeightedModel> weighted_model_from(const Arguments& args) {
  constexpr std::array<std::string_view, 2> kGeometries = {"tree", "ring"};
  WeightedModel model{
      .geometry = args.choice<Geometry>("--model", kGeometries).value_or(Geometry::tree),
      .N = args.number("-N", 1, kLargestN).value_or(1)};
  if (const auto weights = args.text("--weights")) {
    model.weights = parse_weights(*weights);
  } else if (model.geometry == Geometry::tree && model.N == 1) {
    return {};
  }
  require_valid(2, model);
  return model;
}

Options sampling_options() {
  return Options{{"-N", "N", "Lattice sites for each processor (default 1)"},
                 {"--blocked", "redraw|wait",
                  "Whether a blocked processor draws a new site (the default) or keeps it"},
                 {"--increments", "exponential|uniform|gamma",
                  "The law of the time increments, of mean 1"},
                 {"--shape", "K", "The shape of the gamma law (default 2)"},
                 {"--replicas", "K", "Independent runs, whose scatter gives the errors"},
                 {"--steps", "T", "Measured steps of each replica"},
                 {"--burn-in", "B", "Unmeasured steps before them (default: a safe number)"},
                 {"--seed", "S", "The seed (default 1)"},
                 {"--precision", "E", "Go on until the error of u is below E"}} +
         long_run_options();
}

std::vector<Plan> plans_from(const Arguments& args, const Measures& measures) {
  SimulationRequest request{.process = process_from(args),
                            .replicas = args.count("--replicas", 1, kMostReplicas),
                            .steps = args.count("--steps", 1, kMostSteps),
                            .burn_in = args.count("--burn-in", 0, kMostSteps),
                            .seed = args.count("--seed").value_or(1),
                            .precision = args.positive("--precision")};
  const std::vector<int> sizes = args.sizes();
  if (sizes.size() > kMostSampledSizes)
    refuse("-L: too many sizes for one run (the limit is {})", kMostSampledSizes);
  std::vector<Plan> plans;
  for (const int L : sizes) {
    request.process.L = L;
    plans.push_back(make_plan(request, measures));
  }
  return plans;
}

void warn_if_not_equilibrated(const std::vector<Part>& parts, Messages& messages) {
  for (const Part& part : parts) {
    const Plan plan = plan_of(part);
    if (plan.is_equilibrated()) continue;
    messages.warn(
        fmt::format("{}a burn-in of {} steps is too short for L = {}, so the averages are not of "
                    "the steady state; use --burn-in {}",
                    part.origin.empty() ? "" : fmt::format("in '{}', ", part.origin), plan.burn_in,
                    plan.process.L, safe_burn_in(plan.process)));
  }
}

Status status_of(const std::vector<Part>& parts, Context& context) {
  if (std::ranges::all_of(parts, &Part::finished)) return Status::done;
  context.messages.warn(context.args.has("--checkpoint")
                            ? "stopped early; the same command resumes from the checkpoint"
                            : "stopped early; with --checkpoint FILE a run can be resumed");
  return Status::stopped;
}

}  // namespace ringstat::cli
