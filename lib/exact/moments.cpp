#include <algorithm>
#include <ringstat/moments.hpp>

#include "base/numbers.hpp"
#include "base/refuse.hpp"
#include "exact/closed_form.hpp"
#include "exact/moments.hpp"

namespace ringstat {
namespace {

struct OrderRange {
  int lowest = 0;
  int highest = 0;
};

// The smallest range around 0 that holds every order.
OrderRange range_of(const std::vector<int>& orders) {
  OrderRange range;
  for (const int n : orders) range = {std::min(range.lowest, n), std::max(range.highest, n)};
  return range;
}

Integer lcm_up_to(std::size_t last) {
  Integer result = 1;
  for (std::size_t k = 2; k <= last; ++k) {
    mpz_lcm_ui(result.backend().data(), result.backend().data(), k);
  }
  return result;
}

// m_n = 4^n <p^n> for n = 0..highest. These are integers, which spares a gcd for each operation.
// The corrected (B4), multiplied by 4^(n+2), reads
//   m_(n+2)(L) = (L-2)(L-1) m_n(L-2) + 2 m_(n+1) - sum_i C(n+1,i) (-4)^(n+1-i) (m_(i+1) - 2 m_i).
std::vector<Integer> scaled_moments(std::int64_t L, int highest, const Control& control) {
  std::vector<Integer> m = {1, L == 2 ? 4 : L + 1};
  if (L <= 3) {  // Every class has one minimum.
    while (std::ssize(m) <= highest) m.push_back(4 * m.back());
  }
  if (std::ssize(m) > highest) return m;

  const std::vector<Integer> smaller_ring = scaled_moments(L - 2, highest - 2, control);
  control.throw_if_stopped();
  std::vector<Integer> differences;
  for (int n = 0; n + 2 <= highest; ++n) {
    differences.push_back(m[n + 1] - 2 * m[n]);
    Integer sum = 0;
    Integer choose = 1;
    for (int i = 0; i <= n; ++i) {  // Horner's rule in -4.
      mpz_addmul(sum.backend().data(), choose.backend().data(), differences[i].backend().data());
      sum *= -4;
      choose *= n + 1 - i;
      divide_exactly(choose, i + 1);
    }
    m.push_back((L - 2) * (L - 1) * smaller_ring[n] + 2 * m[n + 1] - sum);
  }
  return m;
}

// <p^-k> for k = 0..depth. With S_n(L) the sum of p^n M(p), Pascal's rule gives
//   L S_(n-1)(L) = (L-1) S_(n-1)(L-1) + 2 S_n(L).
// Each S_-k is held as an integer over the denominator lcm(1..L/2)^k.
std::vector<Rational> inverse_moments(int L, int depth, const Control& control) {
  const Integer common = lcm_up_to(L / 2);
  const Integer scale = pow(common, depth);
  std::vector<Integer> sums(depth + 1, scale);  // At size 2 there is one class, with p = 1.
  for (int size = 3; size <= L; ++size) {
    control.throw_if_stopped();
    sums[0] *= 2;
    for (int k = 1; k <= depth; ++k) {
      sums[k] *= size - 1;
      mpz_addmul_ui(sums[k].backend().data(), sums[k - 1].backend().data(), 2);
      divide_exactly(sums[k], size);
    }
  }
  std::vector<Rational> moments;
  moments.reserve(sums.size());
  for (const Integer& sum : sums) moments.push_back(fraction(sum, sums[0]));
  return moments;
}

}  // namespace

int largest_size_for(const std::vector<int>& orders) {
  const auto [lowest, highest] = range_of(orders);
  if (highest > kLargestOrder || lowest < -kLargestOrder) {
    refuse("orders must lie between -{0} and {0}", kLargestOrder);
  }
  return lowest < 0 ? std::min(kLargestClosedForm, kLargestInverseWork / -lowest)
                    : kLargestRecursionRing;
}

void require_moment_orders(int L, const std::vector<int>& orders) {
  const int largest = largest_size_for(orders);
  if (const int lowest = range_of(orders).lowest; lowest < 0)
    require_size(L, largest, fmt::format("order {}", lowest));
}

Moments moments_by_sum_with(const Multiplicities& weights, const std::vector<int>& orders,
                            const Control& control, int first_p) {
  const int farthest = std::max(static_cast<int>(weights.size()) - 1 + first_p, -first_p);
  const auto [lowest, highest] = range_of(orders);
  // The limit on sizes is that of the paper's rings, in which p reaches L/2.
  if (const int largest = largest_size_for(orders) / 2; lowest < 0 && farthest > largest)
    refuse("|p| reaches {}, which is too large for order {} (the limit is {})", farthest, lowest,
           largest);
  const Integer norm = total(weights);
  if (norm == 0) refuse("the weights sum to zero");
  const Integer at_zero = -first_p < std::ssize(weights) ? weights[-first_p] : 0;
  if (lowest < 0 && at_zero != 0) refuse("p can be 0, so negative orders are undefined");

  // A common denominator keeps the terms of negative order whole.
  const Integer scale = pow(lcm_up_to(lowest < 0 ? farthest : 1), -lowest);
  std::vector<Integer> sums(highest - lowest + 1);
  for (int p = first_p; const Integer& weight : weights) {
    control.throw_if_stopped();
    Integer term = weight;
    for (int n = 0; n <= highest; ++n, term *= p) sums[n - lowest] += term;
    if (lowest < 0) term = weight * scale;
    for (int n = -1; n >= lowest && p != 0; --n) {
      divide_exactly(term, std::abs(p));
      if (p < 0) term = -term;
      sums[n - lowest] += term;
    }
    ++p;
  }
  Moments moments;
  for (const int n : orders) moments[n] = fraction(sums[n - lowest], n < 0 ? norm * scale : norm);
  return moments;
}

Moments moments_by_recursion_with(int L, const std::vector<int>& orders, const Control& control) {
  require_size(L, kLargestRecursionRing, "the moment recursion");
  require_moment_orders(L, orders);
  const auto [lowest, highest] = range_of(orders);
  const std::vector<Integer> scaled = scaled_moments(L, highest, control);
  const auto inverse = lowest < 0 ? inverse_moments(L, -lowest, control) : std::vector<Rational>{};
  Moments moments;
  for (const int n : orders) {
    moments[n] = n < 0 ? inverse[-n] : fraction(scaled[n], Integer(1) << (2 * n));
  }
  return moments;
}

Moments moments_by_sum(const Multiplicities& weights, const std::vector<int>& orders) {
  return moments_by_sum_with(weights, orders, {});
}

Moments moments_by_recursion(int L, const std::vector<int>& orders) {
  return moments_by_recursion_with(L, orders, {});
}

}  // namespace ringstat
