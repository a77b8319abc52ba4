// The figures that go past the paper.
#include <ringstat/read.hpp>

#include "base/numbers.hpp"
#include "documents/report.hpp"
#include "views/model_columns.hpp"
#include "views/views.hpp"

namespace ringstat::io {
namespace {

Drawing draw_comparisons(const StepResults& results) {
  return plot_of(std::get<Comparisons>(results[0]).results);
}

template <class Result>
Drawing draw_last(const StepResults& results) {
  return plot_of(std::get<Result>(results.back()));
}

StepResult compare_two_sizes(const StepResults& /*earlier*/, const RunOptions& options) {
  return sample_and_compare({50, 400}, {.measure = {.order = 4}}, options);
}

StepResult extrapolate_first(const StepResults& earlier, const RunOptions& options) {
  std::vector<SizePoint> points;
  for (const Simulation& run : simulations_in(earlier.at(0)))
    points.push_back({run.process.L, run.u, 1, model_columns(run.process).values});
  return extrapolate(points, 2, options);
}

// What a window and shortcuts cost and save.
Drawing draw_remedies(const StepResults& results) {
  Plot plot{{{"what they cost", "L", "utilization u", {"set logscale x", "unset offsets"}},
             {"what they save", "L", "squared width", {"set logscale xy", "unset offsets"}}}};
  for (const StepResult& result : results) {
    const auto& runs = std::get<std::vector<Simulation>>(result);
    const std::string name = runs[0].process.network_name();
    Curve u{name.substr(0, name.find(", graph seed")), Style::joined_errors};
    Curve width = u;
    for (const Simulation& run : runs) {
      const double L = run.process.L;
      const Estimate& squared = run.measured.squared_width.value();
      u.points.push_back({L, run.u.value, run.u.error});
      width.points.push_back({L, squared.value, squared.error});
    }
    plot.panels[0].curves.push_back(std::move(u));
    plot.panels[1].curves.push_back(std::move(width));
  }
  return plot;
}

Figure remedies_figure(bool full) {
  Figure figure{"window-and-shortcuts",
                "The ring's surface roughens without bound as L grows. A window or shortcuts keep "
                "its width finite, for a small loss of utilization.",
                {},
                draw_remedies};
  const std::string sizes = fmt::format("20,50,100,200,500,1000{}", full ? ",2000,5000" : "");
  for (const auto& [flags, process] : {std::pair{"", Process()},
                                       {"--window 10 ", {.window = 10}},
                                       {"--window 3 ", {.window = 3}},
                                       {"--shortcuts 0.1 ", {.shortcuts = 0.1}}}) {
    figure.steps.push_back(
        simulate_step(sizes, fmt::format("{}--measure width --summary", flags),
                      {.process = process, .measure = {.width = true}, .summary = true}));
  }
  return figure;
}

// The left panel is of the largest ring, for each N.
Drawing draw_waiting(const StepResults& results) {
  const auto& solutions = std::get<std::vector<Solution>>(results[0]);
  const int largest = solutions.back().L;
  Panel law{fmt::format("the law at L = {}", largest), "p", "g(p;L)", {"set xtics 1"}};
  Panel use{"the utilization", "L", "utilization u", {"set xtics 1"}};
  std::map<int, Curve> by_N;
  for (const Solution& solution : solutions) {
    const std::string label = fmt::format("N = {}", solution.process.N);
    by_N.try_emplace(solution.process.N, label, Style::joined_points)
        .first->second.points.push_back(
            {static_cast<double>(solution.L), to_double(middle(solution.u))});
    if (solution.L < largest) continue;
    Curve& curve = law.curves.emplace_back(label, Style::joined_points);
    for (std::size_t p = 1; p < solution.g.size(); ++p)
      curve.points.push_back({static_cast<double>(p), to_double(middle(solution.g[p]))});
  }
  for (auto& [N, curve] : by_N) use.curves.push_back(std::move(curve));
  return Plot{{law, use}};
}

Drawing draw_large_ring_bounds(const StepResults& results) {
  Panel panel{"",
              "columns followed, W",
              "utilization u",
              {"set xtics 1"},
              {{"proven upper bound", Style::joined_points},
               {"proven lower bound", Style::joined_points},
               {"the mean field's limit, 1/4", Style::dashes}}};
  for (const StepResult& result : results) {
    const auto& bounds = std::get<LargeRingBounds>(result);
    const double front = bounds.front;
    panel.curves[0].points.push_back({front, bounds.u.upper.convert_to<double>()});
    panel.curves[1].points.push_back({front, bounds.u.lower.convert_to<double>()});
    panel.curves[2].points.push_back({front, 0.25});
  }
  return Plot{{panel}};
}

Figure large_rings_figure(bool full) {
  Figure figure{
      "large-rings",
      "Proven bounds on the utilization that hold for every ring of W + 2 sites or more. They "
      "close in as more columns of the heap are followed.",
      {},
      draw_large_ring_bounds};
  for (int front = 4; front <= (full ? 13 : 10); ++front) {
    figure.steps.push_back(step(fmt::format("solve -L inf --front {} --cap 6", front),
                                [front](const RunOptions& options) {
                                  return bound_large_rings({.front = front, .cap = 6}, options);
                                }));
  }
  return figure;
}

StepResult compare_own_model(const StepResults& /*earlier*/, const RunOptions& options) {
  return sample_and_compare({40}, {.process = {.rule = load_rule("rsos")}, .steps = 20'000},
                            options);
}

}  // namespace

std::vector<Figure> further_figures(bool full) {
  return {
      {"exact-gap",
       "The gap between the true distribution and the paper's, computed without sampling. The "
       "errors are smaller than the markers.",
       {solve_step("4..10", 6)},
       draw_last<std::vector<Solution>>},
      {"class-weights",
       "The true weight of each class, over the equal weight that the paper gives it. The proven "
       "bounds are narrower than the markers.",
       {solve_step("5,8", 6, true)},
       draw_last<std::vector<Solution>>},
      {"corrected-models",
       "What each model leaves unexplained, on replicas that it was not fitted to.",
       {Step{"compare -L 50,400 --order 4", compare_two_sizes}},
       draw_comparisons},
      {"extrapolation",
       "The utilization extrapolated to an infinite ring.",
       {simulate_step("16,24,32,48,64,96,128,256", "--precision 6e-6 --summary",
                      {.precision = 6e-6, .summary = true}),
        Step{"extrapolate sizes.json", extrapolate_first}},
       draw_last<Extrapolation>,
       "sizes.json"},
      large_rings_figure(full),
      {"waiting",
       "The paper's open problem: each processor has N lattice sites, and a blocked one waits. "
       "Nothing is sampled, and the proven bounds are narrower than the markers.",
       {waiting_step("2..5", "1,2,3,5", 4)},
       draw_waiting},
      remedies_figure(full),
      {"own-model",
       "The same method for another model, given only as a file: restricted solid-on-solid growth. "
       "Its mean field f is counted exactly, and its true law g is sampled.",
       {Step{"compare -L 40 --rule rsos --steps 2e4", compare_own_model}},
       draw_comparisons},
  };
}

}  // namespace ringstat::io
