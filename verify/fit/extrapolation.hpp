// The fits behind an extrapolation.
#pragma once

#include <ringstat/basics.hpp>
#include <ringstat/extrapolate.hpp>
#include <vector>

namespace ringstat {

inline constexpr int kHighestFitOrder = 6;

/// Refuses fewer distinct sizes than coefficients.
[[nodiscard]] Fit fit_in_inverse_size(const std::vector<SizePoint>& points, int order);

/// The fits of the neighbouring orders, and from larger smallest sizes, that have a degree of
/// freedom.
[[nodiscard]] std::vector<Fit> neighbouring_fits(std::vector<SizePoint> points, int order);

}  // namespace ringstat
