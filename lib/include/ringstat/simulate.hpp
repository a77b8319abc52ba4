// Monte Carlo estimates of the steady state of the paper's process.
#pragma once

#include <cstdint>
#include <optional>
#include <ringstat/basics.hpp>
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
};

[[nodiscard]] Simulation simulate(const SimulationRequest& request, const RunOptions& options = {});

}  // namespace ringstat
