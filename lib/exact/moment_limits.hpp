// How far the exact moments go.
#pragma once

#include <vector>

namespace ringstat {

inline constexpr int kLargestOrder = 500;
inline constexpr int kLargestRecursionRing = 1'000'000'000;

/// <p^-n> has about 0.7 n L digits, so the limit is on that product.
inline constexpr int kLargestInverseWork = 500'000;

void require_moment_orders(int L, const std::vector<int>& orders);

}  // namespace ringstat
