// How far the mean field and its corrections are from a measured g.
#pragma once

#include <optional>
#include <ringstat/simulate.hpp>
#include <string>
#include <vector>

#include "jobs/control.hpp"
#include "jobs/parts.hpp"
#include "sample/plan.hpp"

namespace ringstat {

struct ModelScore {
  std::string name;
  Estimate distance{};  ///< Total variation: half the sum of |g - model|.
  double mean = 0;
  double variance = 0;
  std::vector<double> law{};          ///< At index p.
  std::vector<Estimate> residuals{};  ///< g - model, at index p.
};

struct Comparison {
  std::vector<ModelScore> models;
  double noise_floor = 0;  ///< The distance that the noise in g alone would give a perfect model.
};

/// Refuses a process that the models do not describe, or one too large for this memory.
void require_comparable(const Process& process, int memory);

/// Also refuses a run that could not be scored, before it is made.
void require_comparable(const Plan& plan, int memory);

/// Fits on half of the replicas, and scores on the other half. With `order`, adds the ring models
/// whose slopes have a memory of 0 to `order`. Without measured slopes, only p can be fitted.
[[nodiscard]] Comparison compare_with_sample(const std::vector<Part>& parts,
                                             std::optional<int> order, const Control& control);

/// Someone else's measurement, for N = 1.
struct Histogram {
  int L = 0;
  std::vector<Estimate> g{};        ///< At index p, up to floor(L/2).
  std::optional<double> samples{};  ///< If it came as counts, which are taken to be independent.
};

[[nodiscard]] Comparison compare_with_histogram(const Histogram& histogram);

}  // namespace ringstat
