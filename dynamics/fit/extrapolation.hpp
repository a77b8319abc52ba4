// The fits behind an extrapolation.
#pragma once

#include <ringstat/basics.hpp>
#include <ringstat/extrapolate.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace ringstat {

inline constexpr int kHighestFitOrder = 6;

/// Such as "a/L" or "a/L^1.226".
[[nodiscard]] std::string inverse_power_text(std::string_view factor, double power);

/// Refuses fewer distinct sizes than coefficients.
[[nodiscard]] Fit fit_in_inverse_size(const std::vector<SizePoint>& points, int order);

/// The fits of the neighbouring orders, and from larger smallest sizes, that have a degree of
/// freedom.
[[nodiscard]] std::vector<Fit> neighbouring_fits(std::vector<SizePoint> points, int order);

}  // namespace ringstat
