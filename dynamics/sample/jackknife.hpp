// Standard errors of any function of the counts, from the scatter between independent batches.
#pragma once

#include <functional>
#include <ringstat/basics.hpp>
#include <vector>

#include "sample/counters.hpp"
#include "sample/sampled_part.hpp"

namespace ringstat {

struct Batch {
  double steps = 0;            ///< Measured, over all its replicas.
  std::vector<Counts> counts;  ///< One for each counter that was asked for.

  Batch& operator+=(const Batch& other);
};

/// The batches of all parts that hold any measured step.
[[nodiscard]] std::vector<Batch> batches_of(SampledParts parts,
                                            const std::vector<Counter>& counters);

/// Must return the same number of values whatever the counts, which may all be empty.
using Estimator = std::function<std::vector<double>(const std::vector<Counts>&)>;

/// The estimator on the summed counts. Its variance is the sum of (1 - w) (shift)^2, where the
/// shift comes from leaving out a batch that holds the share w of all steps. For a plain mean of
/// equal batches that is the textbook standard error. With fewer than 2 batches it is NaN.
[[nodiscard]] std::vector<Estimate> jackknife(const std::vector<Batch>& batches,
                                              std::size_t counters, const Estimator& estimator);

[[nodiscard]] std::vector<Estimate> jackknife(SampledParts parts,
                                              const std::vector<Counter>& counters,
                                              const Estimator& estimator);

}  // namespace ringstat
