// Exact moments of the mean-field distribution f(p;L).
#pragma once

#include <map>
#include <ringstat/basics.hpp>
#include <vector>

namespace ringstat {

/// <p^n> under its order n.
using Moments = std::map<int, Rational>;

/// Sums p^n over any weights, indexed by p, and divides by their total. Throws InputError for a
/// negative order if p = 0 has weight.
[[nodiscard]] Moments moments_by_sum(const Multiplicities& weights, const std::vector<int>& orders);

/// Uses the corrected recursion (B4), and its counterpart for negative orders. Needs no M(p).
[[nodiscard]] Moments moments_by_recursion(int L, const std::vector<int>& orders);

}  // namespace ringstat
