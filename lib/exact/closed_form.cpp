#include "exact/closed_form.hpp"

#include <numeric>

#include "base/numbers.hpp"
#include "base/refuse.hpp"

namespace ringstat {

Multiplicities count_by_closed_form(int L) {
  require_size(L, kLargestClosedForm, "the closed form");
  Multiplicities counts(L / 2 + 1);
  counts[1] = L - 1;
  for (int p = 1; p < L / 2; ++p) {
    counts[p + 1] = counts[p] * ratio_top(L, p);
    divide_exactly(counts[p + 1], ratio_bottom(p));
  }
  return counts;
}

std::vector<double> mean_field_law(int L) {
  const auto ratio = [L](int p) {
    return static_cast<double>(ratio_top(L, p)) / static_cast<double>(ratio_bottom(p));
  };
  // Working outward from the peak, the tails underflow and nothing overflows.
  std::vector<double> law(L / 2 + 1);
  const int peak = (L + 2) / 4;
  law[peak] = 1;
  for (int p = peak; p < L / 2; ++p) law[p + 1] = law[p] * ratio(p);
  for (int p = peak; p > 1; --p) law[p - 1] = law[p] / ratio(p - 1);
  const double sum = std::accumulate(law.begin(), law.end(), 0.0);
  for (double& share : law) share /= sum;
  return law;
}

}  // namespace ringstat
