// Monte Carlo estimates of the steady state of the paper's process.
#pragma once

#include <cstdint>
#include <optional>
#include <ringstat/basics.hpp>
#include <ringstat/measurements.hpp>
#include <ringstat/runs.hpp>
#include <vector>

namespace ringstat {

/// What a processor does after its border site has blocked it. It matters only for N >= 2.
enum class Blocked {
  redraw,  ///< Draws a new site at the next step, as the paper words the rule.
  wait,    ///< Keeps the site until it succeeds.
};

/// The law of the time increments. Each has mean 1.
enum class Increments { exponential, uniform, gamma };

struct Process {
  int L = 0;
  int N = 1;
  Blocked blocked = Blocked::redraw;
  Increments increments = Increments::exponential;
  double shape = 2;  ///< Of the gamma law.
};

/// What is left empty is chosen to suit the process.
struct SimulationRequest {
  Process process{};
  std::optional<std::uint64_t> replicas{};
  std::optional<std::uint64_t> steps{};  ///< Measured steps of each replica, after the burn-in.
  std::optional<std::uint64_t> burn_in{};
  std::uint64_t seed = 1;
  std::optional<double> precision{};  ///< Goes on past `steps` until u's error is below this.
  MeasureRequest measure{};
  LongRun long_run{};
  bool summary = false;  ///< Leaves g and f out of the result.
};

struct SampledRun {
  std::uint64_t seed = 0;
  std::uint64_t replicas = 0;
  std::uint64_t steps = 0;
  std::uint64_t burn_in = 0;
};

/// What the paper's f gives, to set beside a measurement.
struct MeanField {
  double u = 0;
  double variance = 0;
  std::vector<double> f{};  ///< At the same indices as g.
};

/// Every error is one standard error, from the scatter between independent replicas.
struct Simulation {
  std::uint64_t replicas = 0;
  std::uint64_t steps = 0;
  std::uint64_t burn_in = 0;
  bool equilibrated = false;  ///< Whether the burn-in is long enough for this process.
  Estimate u{};
  Estimate variance{};        ///< Of p.
  std::vector<Estimate> g{};  ///< g(p;L) at index p.
  Process process{};
  std::vector<SampledRun>
      runs{};            ///< Several if they were pooled; `steps` and `burn_in` are then the least.
  bool complete = true;  ///< False for a shard, or for a run that was stopped.
  bool stopped = false;
  std::optional<MeanField> mean_field{};  ///< For N = 1.
  Measurements measured{};
  SharedTallies tallies{};
};

[[nodiscard]] Simulation simulate(const SimulationRequest& request, const RunOptions& options = {});

/// The request at each of these sizes in place of its own, with one checkpoint for all.
[[nodiscard]] std::vector<Simulation> simulate_sizes(const std::vector<int>& sizes,
                                                     const SimulationRequest& request,
                                                     const RunOptions& options = {});

}  // namespace ringstat
