// What a simulation's tally holds. Saved results rest on these numbers and meanings.
#pragma once

#include <cstdint>

#include "jobs/tally.hpp"

namespace ringstat {

/// Replica r counts into batch r mod kBatches. Batches are independent, and give the errors.
inline constexpr std::uint64_t kBatches = 256;

enum class Counter : std::uint8_t {
  // One for each batch.
  updates = 0,  ///< [p]: steps with p updates.
  slope_words =
      1,  ///< [0]: sites seen. [odd s]: sites at which the slopes in the set s are all down.
  slope_pairs = 2,  ///< [0]: sites seen. [1 + d]: sites whose slope and the one d further are down.
  lags = 3,         ///< [2 lag]: pairs of steps. [2 lag + 1]: the sum of their (p - p')^2.
  transitions = 4,  ///< [p (L + 1) + p']: steps with p that one with p' follows.
  classes = 5,      ///< [place in the paper's order]: shares of kClassShares for each step.
  width = 6,        ///< [0]: surfaces seen. [1]: the sum of their squared widths, in kWidthUnit.
  // One for each recorded time t.
  series_updates = 7,  ///< [p]: replicas with p updates.
  series_width = 8,    ///< As `width`, and [2]: the sum of the squares.
  snapshot = 9,        ///< [k]: one more than the height of replica 0 at site k, in kWidthUnit.
  // One for each of kDriftGroups.
  drift = 10,  ///< [3 stretch]: steps. Then their sum of p, and the squared widths at its end.
};

/// Replica r counts into group r mod this.
inline constexpr std::uint64_t kDriftGroups = 32;

/// Every number of minima of a ring whose classes can be measured divides this.
inline constexpr std::uint64_t kClassShares = 840;

inline constexpr double kWidthUnit = 0x1p-24;

constexpr TallyKey key_of(Counter counter, std::uint64_t index) {
  return {static_cast<std::uint64_t>(counter), index};
}

constexpr bool is_drift_key(TallyKey key) { return key == key_of(Counter::drift, key.index); }

}  // namespace ringstat
