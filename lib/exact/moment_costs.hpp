// Forecasts of the moments at one size. Their factors are measured, and good to a few times.
#pragma once

#include <vector>

#include "jobs/list_cost.hpp"

namespace ringstat {

class MomentCosts {
 public:
  /// `orders` must not be empty.
  explicit MomentCosts(const std::vector<int>& orders);

  /// With the counting of the row.
  [[nodiscard]] Cost by_sum(const RowForecast& row) const;
  [[nodiscard]] Cost by_recursion(int L) const;

 private:
  [[nodiscard]] double words_of_common_denominator(double entries) const;
  [[nodiscard]] Cost of_results(double words) const;

  double count_;
  double highest_;
  double depth_;  // The size of the most negative order, or 0.
};

}  // namespace ringstat
