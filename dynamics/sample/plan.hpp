// A simulation with every choice made and checked.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <ringstat/simulate.hpp>
#include <string_view>

#include "process/parameters.hpp"

namespace ringstat {

inline constexpr int kLargestSampledRing = 1'000'000;
inline constexpr std::uint64_t kMostReplicas = 100'000'000;
inline constexpr std::uint64_t kMostSteps = 1'000'000'000'000'000;
inline constexpr std::size_t kMostRuns = 2000;  ///< Of one command.
inline constexpr int kLongestMemory = 6;
inline constexpr int kMostLags = 10'000;
inline constexpr int kMostDistances = 1000;

/// A leg joins two sites, and so spans three slopes.
inline constexpr int kLegSlopes = 3;

inline constexpr std::array<std::string_view, 3> kSpacingNames = {"none", "every", "log"};

/// What is measured besides p. Zero turns a measurement off.
struct Measures {
  int word_slopes = 0;  ///< Frequencies of the words of so many slopes.
  int distances = 0;    ///< Slope correlations up to this distance.
  int lags = 0;         ///< The autocorrelation of p up to this lag.
  bool transitions = false;
  bool classes = false;
  bool width = false;
  bool snapshots = false;
  Spacing series = Spacing::none;

  friend bool operator==(const Measures&, const Measures&) = default;
};

/// Refuses an extent that is out of range, or belongs to a measurement that was not asked for.
[[nodiscard]] Measures measures_for(const MeasureRequest& request);

/// What both runs measured.
[[nodiscard]] Measures common_measures(const Measures& a, const Measures& b);

struct Plan {
  Process process{};
  Measures measures{};
  std::uint64_t replicas = 0;
  std::uint64_t steps = 0;
  std::uint64_t burn_in = 0;
  std::uint64_t seed = 0;
  std::optional<double> precision{};

  [[nodiscard]] double site_steps() const;
  [[nodiscard]] bool is_too_short_by_rule() const;  ///< Only the plain ring has one.
};

/// Each follows from the choices before it: the burn-in, then the replicas, then the steps.
[[nodiscard]] std::uint64_t default_replicas(const Plan& plan);
[[nodiscard]] std::uint64_t default_steps(const Plan& plan);

void require_valid(const Process& process, const Measures& measures);

void require_few_runs(std::size_t runs);

/// Fills in the defaults, which depend on the request alone, and refuses what is past a limit.
[[nodiscard]] Plan make_plan(const SimulationRequest& request, Measures measures = {});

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
