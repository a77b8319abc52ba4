// How far the exact moments go, and the forms of them that can be stopped.
#pragma once

#include <ringstat/moments.hpp>
#include <vector>

#include "jobs/control.hpp"

namespace ringstat {

inline constexpr int kLargestOrder = 500;
inline constexpr int kLargestRecursionRing = 1'000'000'000;

/// <p^-n> has about 0.7 n L digits, so the limit is on that product.
inline constexpr int kLargestInverseWork = 500'000;

/// Both refuse an order that is out of range.
[[nodiscard]] int largest_size_for(const std::vector<int>& orders);
void require_moment_orders(int L, const std::vector<int>& orders);

[[nodiscard]] Moments moments_by_sum_with(const Multiplicities& weights,
                                          const std::vector<int>& orders, const Control& control);
[[nodiscard]] Moments moments_by_recursion_with(int L, const std::vector<int>& orders,
                                                const Control& control);

}  // namespace ringstat
