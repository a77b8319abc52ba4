// The limit on a list of sizes, each of which is within its own limit.
#pragma once

#include <cmath>
#include <functional>
#include <vector>

namespace ringstat {

/// A rough forecast, which is the same on every machine.
struct Cost {
  double nanoseconds = 0;
  double kept_bytes = 0;  ///< Of results that are held until the whole list is done.
};

/// Refuses a list that would take too long or hold too much, and says how much of it would do. The
/// costliest size is not counted, so a single one always passes. `cost_at` is called in order.
void require_affordable(const std::vector<int>& sizes, const std::function<Cost(int)>& cost_at);

/// A forecast of the exact M(p) at one size.
struct RowForecast {
  double nanoseconds = 0;  ///< To count them.
  double entries = 0;
  double words = 0;  ///< Machine words of the largest.
};

/// To bring a fraction of so many machine words to its lowest terms.
[[nodiscard]] inline double nanoseconds_to_reduce(double words) {
  return 300 + 50 * std::pow(words, 1.5);
}

}  // namespace ringstat
