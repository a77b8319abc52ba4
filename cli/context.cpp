#include "context.hpp"

#include <boost/algorithm/string/replace.hpp>

#include "input/saved_results.hpp"
#include "input/values.hpp"
#include "model/refuse.hpp"
#include "signals.hpp"

namespace ringstat::cli {
namespace {

Messages::Level level_for(const Arguments& args, bool is_heard) {
  if (!is_heard) return Messages::Level::silent;
  return args.has("--quiet") ? Messages::Level::warnings : Messages::Level::everything;
}

std::string format_for(const Arguments& args) {
  const std::vector<std::string_view> formats(args.command->formats.begin(),
                                              args.command->formats.end());
  if (const auto given = args.text("--format"))
    return std::string(formats[Arguments::place_of(*given, "--format", formats)]);
  const std::string extension =
      std::filesystem::path(args.text("-o").value_or("")).extension().string();
  for (const std::string_view format : formats) {
    if (extension == (format == "latex" ? ".tex" : fmt::format(".{}", format)))
      return std::string(format);
  }
  return args.has("--shard") ? "json" : "text";  // Only JSON can be merged.
}

std::string dumped(const Json& value, std::string_view indent) {
  const std::string text = value.dump(2, ' ', false, Json::error_handler_t::replace);
  return boost::algorithm::replace_all_copy(text, "\n", fmt::format("\n{}", indent));
}

// `merge` may write over one of its inputs, since its output holds all that they do.
void refuse_overwriting_inputs(const Arguments& args) {
  std::vector<std::string> taken = args.command->name == "merge" || args.command->name == "check"
                                       ? std::vector<std::string>()
                                       : args.operands;
  const auto resolved = [](const std::string& name) {
    std::error_code ignored;
    return std::filesystem::weakly_canonical(absolute(through_links(name), ignored), ignored);
  };
  for (const char* flag : {"--file", "--checkpoint", "-o", "--plot"}) {
    const std::optional<std::string> name = args.text(flag);
    if (!name) continue;
    if (name->empty()) refuse("{} needs a file name", flag);
    if (*name == "-" || resolved(*name).empty()) continue;
    if (std::ranges::count(taken, resolved(*name), resolved) > 0)
      refuse("{} '{}' would overwrite a file that this command uses", flag, *name);
    taken.push_back(*name);
  }
}

}  // namespace

Context::Context(Arguments arguments, Cluster& cluster, Output& output, const Context* caller)
    : args(std::move(arguments)),
      out(output),
      messages(level_for(args, cluster.is_root() && caller == nullptr)),
      control(caller != nullptr
                  ? caller->control
                  : control_for({args.number("--threads", 1, kMostThreads).value_or(0),
                                 args.text("--isa").value_or("")})),
      format(format_for(args)),
      cluster_(cluster),
      is_inner_(caller != nullptr) {
  if (is_inner_) return;
  control.progress = [this](std::string_view task, double share) {
    messages.progress(task, share);
  };
  if (cluster.is_root() && !args.command->formats.empty()) open_outputs();
}

void Context::open_outputs() {
  refuse_overwriting_inputs(args);
  if (const auto path = args.text("-o"); path && *path != "-") out.redirect(*path);
  if (const auto path = args.text("--plot")) plot_file_.emplace(*path);
}

void Context::allow_stopping() {
  if (is_inner_) return;  // Half a result is of no use to the caller.
  stop_gently_on_signals(true);
  const std::chrono::duration<double> limit(args.positive("--time-limit").value_or(1e100));
  control.stop_requested = [start = start_, limit] {
    return stop_was_signalled() || std::chrono::steady_clock::now() - start >= limit;
  };
}

LongRun Context::long_run() {
  allow_stopping();
  LongRun options{.cluster = &cluster_};
  if (const auto shard = args.text("--shard")) options.shard = parse_shard(*shard);
  if (const auto path = args.text("--checkpoint")) options.checkpoint = *path;
  if (const auto seconds = args.positive("--checkpoint-every")) {
    if (!options.checkpoint) refuse("--checkpoint-every needs --checkpoint FILE");
    options.checkpoint_seconds = *seconds;
  }
  return options;
}

void Context::begin_json() {
  messages.clear_progress();
  out.print("{{\n  \"schema\": \"{}\",\n  \"command\": \"{}\",\n  \"results\": [\n    ", kSchema,
            args.command->name);
}

void Context::end_json(const std::vector<Part>& parts) {
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start_;
  Json run = {{"version", RINGSTAT_VERSION},
              {"seconds", elapsed.count()},
              {"threads", control.threads},
              {"isa", name_of(control.isa)}};
  if (cluster_.size() > 1) run["ranks"] = cluster_.size();
  out.print("\n  ],\n  \"run\": {}", dumped(run, "  "));
  if (!parts.empty()) out.print(",\n  \"parts\": {}", dumped(to_json(parts), "  "));
  out.write("\n}\n");
}

void Context::present(const Json& results, const Views& views, const std::vector<Part>& parts) {
  messages.clear_progress();
  if (format == "json") {
    begin_json();
    for (std::size_t i = 0; i < results.size(); ++i)
      out.print("{}{}", i > 0 ? ",\n    " : "", dumped(results[i], "    "));
    end_json(parts);
  } else if (format == "csv") {
    for (const Cells& row : views.csv(results)) write_csv_row(row, out);
  } else {
    views.text(results, out);
  }
  if (wants_plot()) set_plot(views.plot(results));
}

void Context::finish() {
  messages.clear_progress();
  out.commit();
  stop_gently_on_signals(false);  // Nothing is left to save, and gnuplot polls for no stop.
  if (plot_file_ && plot_) plot_file_->draw(*plot_);
}

std::string Context::output_of(const std::string& command_line) const {
  Cluster alone;
  Output captured(Output::To::memory);
  Context inner(parse_command_line(split(command_line, ' ')).arguments, alone, captured, this);
  if (inner.args.command->run(inner) != Status::done)
    refuse("'ringstat {}' did not succeed; run it to see why", command_line);
  return captured.memory();
}

}  // namespace ringstat::cli
