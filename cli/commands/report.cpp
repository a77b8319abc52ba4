#include "commands/commands.hpp"
#include "commands/shared_options.hpp"
#include "commands/simulate.hpp"
#include "figures/drawing_tools.hpp"
#include "figures/paper_figures.hpp"
#include "input/values.hpp"
#include "model/refuse.hpp"
#include "output/escaping.hpp"
#include "sample/sampler.hpp"

namespace ringstat::cli {
namespace {

constexpr std::string_view kPageHead = R"(<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>ringstat report</title>
<style>
  body { font: 16px/1.5 system-ui, sans-serif; max-width: 66rem; margin: 2rem auto; padding: 0 1rem; color: #1a1a1a; background: white; }
  pre { font-size: 13px; line-height: 1.35; background: #f5f5f5; padding: 0.7rem; overflow-x: auto; }
  figure { margin: 2.5rem 0; }
  img { display: block; max-width: 100%; max-height: 30rem; margin: 0 auto 0.5rem; }
</style>
<h1>Update statistics on a ring</h1>
<p>Everything here was computed by ringstat )" RINGSTAT_VERSION
                                       R"(. Equations and figures are numbered as in
A. Kolakowska, M. A. Novotny and P. A. Rikvold, <i>Update statistics in conservative parallel discrete event
simulations of asynchronous systems</i> (2003). Go to <a href="#figures">the figures</a>.</p>
)";

// The sampler's speed for N = 1 on this machine, in site-steps a second.
double measure_sampling_rate(const Control& control) {
  const Plan plan =
      make_plan({.process = {100}, .replicas = 64 * control.threads, .steps = 100'000});
  const auto start = std::chrono::steady_clock::now();
  static_cast<void>(sample({plan}, control));
  return plan.site_steps() /
         std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

// In site-steps at N = 1. Only the sampler's work is large enough to matter.
double work_of(const std::string& command) {
  constexpr double kLeastWork = 1e10;
  const Arguments args = parse_command_line(split(command, ' ')).arguments;
  double work = kLeastWork;
  if (args.command->name != "simulate") return work;
  for (const Plan& plan : plans_from(args, measures_from(args))) {
    // The variance of u falls as about 0.05 sqrt(L) over the site-steps.
    const double precise =
        plan.precision ? 0.05 * std::sqrt(plan.process.L) / (*plan.precision * *plan.precision) : 0;
    work += (plan.site_steps() + precise) * (plan.process.N > 1 ? 3 : 1);
  }
  return work;
}

std::map<std::string, std::string> files_for(const Figure& figure,
                                             const std::vector<std::string>& outputs) {
  const Drawing drawing = figure.draw(outputs);
  if (const auto* plot = std::get_if<Plot>(&drawing))
    return figure_files(*plot, figure.name, "svg");
  const auto& dot = std::get<std::string>(drawing);
  return {{figure.name + ".dot", dot}, {figure.name + ".svg", svg_from_dot(dot)}};
}

std::string figure_html(const Figure& figure, const std::map<std::string, std::string>& files) {
  std::string names;
  for (const auto& [name, contents] : files)
    names += fmt::format(" <code>{}</code>", for_html(name));
  std::string commands;
  for (const std::string& command : figure.commands) {
    commands +=
        fmt::format("ringstat {}{}\n", command,
                    commands.empty() && !figure.saved_as.empty() ? " -o " + figure.saved_as : "");
  }
  return fmt::format(
      "<figure id=\"{0}\">\n<img alt=\"{1}\" src=\"data:image/svg+xml,{2}\">\n<figcaption>{1} "
      "Files:{3}{4}</figcaption>\n</figure>\n",
      figure.name, for_html(figure.caption), for_url(files.at(figure.name + ".svg")), names,
      commands.empty() ? "" : "<pre>" + for_html(commands) + "</pre>");
}

Status run_report(Context& context) {
  const std::optional<std::string> folder = context.args.text("-o");
  if (!folder) refuse("give a folder, as in 'ringstat report -o report'");
  require_tool("gnuplot");
  require_tool("dot");
  make_folder(*folder);
  // From within the folder, the commands that the page shows are exactly the ones that are run.
  std::filesystem::current_path(*folder);
  AtomicFile page_file("index.html");

  const std::vector<Figure> figures = paper_figures(context.args.has("--full"));
  double all_work = 0;
  for (const Figure& figure : figures) {
    for (const std::string& command : figure.commands) all_work += work_of(command);
  }
  if (context.args.has("--full")) {
    context.messages.note(
        fmt::format("the full report will take about {}",
                    duration_text(all_work / measure_sampling_rate(context.control))));
  }
  double done = 0;
  double current = 0;
  context.control.progress = [&, furthest = 0.0](std::string_view, double share) mutable {
    furthest = std::max(furthest, (done + share * current) / all_work);
    context.messages.progress("the report", furthest);
  };

  std::string page = fmt::format(
      "{}<h2>The audit</h2>\n<pre>$ ringstat verify\n\n{}</pre>\n<h2 id=\"figures\">The "
      "figures</h2>\n",
      kPageHead, for_html(context.output_of("verify")));
  for (const Figure& figure : figures) {
    std::vector<std::string> outputs;
    for (const std::string& command : figure.commands) {
      current = work_of(command);
      outputs.push_back(context.output_of(command));
      done += current;
      if (outputs.size() == 1 && !figure.saved_as.empty()) write_file(figure.saved_as, outputs[0]);
    }
    const std::map<std::string, std::string> files = files_for(figure, outputs);
    for (const auto& [name, contents] : files) write_file(name, contents);
    page += figure_html(figure, files);
    context.messages.note(fmt::format("drew {}.svg", figure.name));
  }
  page_file.write(page + "</html>\n");
  page_file.commit();
  context.out.print("{}\n", for_terminal((std::filesystem::path(*folder) / "index.html").string()));
  return Status::done;
}

}  // namespace

Command report_command() {
  return {.name = "report",
          .summary = "Compute and draw every figure, and one page with the audit",
          .examples = {"report -o report", "report --full -o report"},
          .options = {{"-o,--output", "DIR", "The folder to write"},
                      {"--full", "", "Use the paper's own sizes and times, with t = 10^8"}},
          .run = run_report,
          .formats = {}};
}

}  // namespace ringstat::cli
