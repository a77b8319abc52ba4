// What a running command has to hand: its arguments, its output, and its hold on the work.
#pragma once

#include <chrono>
#include <optional>
#include <string>

#include "command.hpp"
#include "figures/plot.hpp"
#include "input/json.hpp"
#include "jobs/runner.hpp"
#include "messages.hpp"
#include "output/table.hpp"

namespace ringstat::cli {

/// How a command's results are shown in the formats other than JSON.
struct Views {
  void (*text)(const Json& results, Output& out);
  Table (*csv)(const Json& results);
  Plot (*plot)(const Json& results) = nullptr;
};

class Context {
 public:
  /// Refuses a bad format, instruction set or output path before any work is done. A command that
  /// another one runs passes that one as its `caller`, and shares its threads and progress.
  Context(Arguments arguments, Cluster& cluster, Output& output, const Context* caller = nullptr);

  /// Lets signals and --time-limit stop the work gently.
  void allow_stopping();

  /// Also reads --shard and --checkpoint.
  [[nodiscard]] LongRun long_run();

  /// Writes the results in the chosen format. `parts` go into JSON only.
  void present(const Json& results, const Views& views, const std::vector<Part>& parts = {});

  /// For JSON too large to hold: the caller writes the items of `results` between these two.
  void begin_json();
  void end_json(const std::vector<Part>& parts = {});

  [[nodiscard]] bool is_root() const { return cluster_.is_root(); }

  [[nodiscard]] bool wants_plot() const { return plot_file_.has_value(); }
  void set_plot(Plot plot) { plot_ = std::move(plot); }

  /// Commits the results first, so that a failure to draw does not lose them.
  void finish();

  /// The output of another command, run in this process.
  [[nodiscard]] std::string output_of(const std::string& command_line) const;

  const Arguments args;
  Output& out;
  Messages messages;
  Control control;
  std::string format;

 private:
  void open_outputs();

  Cluster& cluster_;
  bool is_inner_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::optional<PlotFile> plot_file_;
  std::optional<Plot> plot_;
};

}  // namespace ringstat::cli
