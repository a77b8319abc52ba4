// u(L) = u_inf + a/L + b/L^2 + ..., by weighted least squares.
#pragma once

#include <ringstat/basics.hpp>
#include <vector>

namespace ringstat {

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

  [[nodiscard]] Estimate u_infinity() const { return coefficients.at(0); }
  [[nodiscard]] double at(int L) const;
  [[nodiscard]] bool is_poor() const { return p_value < 0.01; }
};

struct Extrapolation {
  Fit fit{};
  std::vector<SizePoint> points{};
  std::vector<Fit> other_fits{};  ///< Of the neighbouring orders, and from larger smallest sizes.
};

/// `order` is the highest power of 1/L. Warns of a poor fit.
[[nodiscard]] Extrapolation extrapolate(const std::vector<SizePoint>& points, int order = 2,
                                        const RunOptions& options = {});

}  // namespace ringstat
