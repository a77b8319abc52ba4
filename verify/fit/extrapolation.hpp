// u(L) = u_inf + a/L + b/L^2 + ..., by weighted least squares.
#pragma once

#include <ringstat/basics.hpp>
#include <vector>

namespace ringstat {

inline constexpr int kHighestFitOrder = 6;

struct SizePoint {
  int L = 0;
  Estimate u{};  ///< Its error must be positive.
};

struct Fit {
  int order = 0;
  int smallest_L = 0;
  std::vector<Estimate> coefficients{};  ///< Of 1, 1/L, ... The errors are not rescaled by chi2.
  std::vector<std::vector<double>> covariance{};
  double chi2 = 0;
  int dof = 0;
  double p_value = 0;  ///< The chance of a larger chi2. NaN with no degree of freedom.

  [[nodiscard]] double at(int L) const;
  [[nodiscard]] bool is_poor() const { return p_value < 0.01; }
};

/// Refuses fewer distinct sizes than coefficients.
[[nodiscard]] Fit fit_in_inverse_size(const std::vector<SizePoint>& points, int order);

/// The fits of the neighbouring orders, and from larger smallest sizes, that have a degree of
/// freedom.
[[nodiscard]] std::vector<Fit> neighbouring_fits(std::vector<SizePoint> points, int order);

}  // namespace ringstat
