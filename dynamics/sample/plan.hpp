// A simulation with every choice made and checked.
#pragma once

#include <cstdint>
#include <optional>
#include <ringstat/simulate.hpp>

#include "process/parameters.hpp"
#include "sample/measurement.hpp"

namespace ringstat {

inline constexpr int kLargestSampledRing = 1'000'000;
inline constexpr std::uint64_t kMostReplicas = 100'000'000;
inline constexpr std::uint64_t kMostSteps = 1'000'000'000'000'000;
inline constexpr std::size_t kMostRuns = 2000;  ///< Of one command.

struct Plan {
  Process process{};
  Measures measures{};
  std::uint64_t replicas = 0;
  std::uint64_t steps = 0;
  std::uint64_t burn_in = 0;
  std::uint64_t seed = 0;
  std::optional<double> precision{};

  [[nodiscard]] Spacing series() const {
    return static_cast<Spacing>(extent_of(measures, "series"));
  }
  [[nodiscard]] double site_steps() const;
  [[nodiscard]] bool is_too_short_by_rule() const;  ///< Only the plain ring has one.
};

/// Each follows from the choices before it: the burn-in, then the replicas, then the steps.
[[nodiscard]] std::uint64_t default_replicas(const Plan& plan);
[[nodiscard]] std::uint64_t default_steps(const Plan& plan);

void require_valid(const Process& process, const Measures& measures);

void require_few_runs(std::size_t runs);

/// Fills in the defaults, which depend on the request alone, and refuses what is past a limit.
[[nodiscard]] Plan make_plan(const SimulationRequest& request);

/// For each of the models, that model at each size. A graph needs no sizes.
[[nodiscard]] std::vector<Process> at_sizes(const std::vector<Process>& models,
                                            const std::vector<int>& sizes);

/// One for each process, with the measurements of the request.
[[nodiscard]] std::vector<Plan> make_plans(const std::vector<Process>& processes,
                                           SimulationRequest request);

/// Everything but the steps, which may be raised later.
[[nodiscard]] Parameters parameters_of(const Plan& plan);

/// The inverse of parameters_of, for a job of `length` steps in all.
[[nodiscard]] Plan plan_from(const Parameters& parameters, std::uint64_t length);

}  // namespace ringstat
