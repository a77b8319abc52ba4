// A polynomial that nearly vanishes at x is a short vector of the lattice whose row k is the k-th
// unit vector, followed by N x^k for a large N.
#include <algorithm>
#include <numeric>
#include <ringstat/solve.hpp>

#include "algebra/linear_systems.hpp"
#include "base/numbers.hpp"
#include "base/refuse.hpp"

namespace ringstat {
namespace {

constexpr int kHighestIdentifiedDegree = 12;
constexpr int kFewestSpareDigits = 6;

using LatticeBasis = std::vector<std::vector<Integer>>;

LatticeBasis lattice_for(const Rational& x, const Integer& scale, int degree) {
  LatticeBasis rows(degree + 1, std::vector<Integer>(degree + 2));
  for (int k = 0; k <= degree; ++k) {
    rows[k][k] = 1;
    rows[k].back() = round_down(power(x, k) * scale);
  }
  return reduced_basis(std::move(rows));
}

bool has_root_in(const std::vector<Integer>& polynomial, const Interval& interval) {
  const auto at = [&](const Rational& x) {
    Rational value;
    for (int k = 0; k < std::ssize(polynomial); ++k) value += power(x, k) * polynomial[k];
    return value;
  };
  return at(interval.lower) * at(interval.upper) <= 0;
}

Identification found_as(std::vector<Integer> polynomial) {
  const int sign = polynomial.back().sign();
  Integer height;
  for (Integer& coefficient : polynomial) {
    height = std::max(height, abs(coefficient));
    coefficient *= sign;
  }
  const auto degree = static_cast<int>(polynomial.size()) - 1;
  return {std::move(polynomial), degree, height};
}

// No vector of a lattice is shorter than the shortest of its Gram-Schmidt basis.
Rational least_squared_length(const LatticeBasis& rows) {
  std::vector<std::vector<Rational>> basis;
  std::vector<Rational> squares;
  const auto dot = [](const auto& a, const auto& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), Rational());
  };
  for (const std::vector<Integer>& row : rows) {
    std::vector<Rational> rest(row.begin(), row.end());
    for (std::size_t j = 0; j < basis.size(); ++j) {
      const Rational share = dot(rest, basis[j]) / squares[j];
      for (std::size_t i = 0; i < rest.size(); ++i) rest[i] -= share * basis[j][i];
    }
    squares.push_back(dot(rest, rest));
    basis.push_back(std::move(rest));
  }
  return std::ranges::min(squares);
}

}  // namespace

Identification identify(const Interval& number) {
  if (number.lower < 0 || number.upper > 1 || number.lower > number.upper)
    refuse("the number to identify must lie between 0 and 1");
  if (number.lower == number.upper)
    return found_as({-numerator(number.lower), denominator(number.lower)});
  const Integer scale = round_down(1 / (number.upper - number.lower));
  const auto digits = static_cast<int>(to_text(scale).size()) - 1;
  const int highest = std::clamp(digits / 3, 1, kHighestIdentifiedDegree);
  // Of so many polynomials, one would have a root this near by a chance of about 10^-spare.
  const Rational most_candidates = power(10, digits - std::max(kFewestSpareDigits, digits / 3));
  LatticeBasis rows;
  for (int degree = 1; degree <= highest; ++degree) {
    rows = lattice_for(number.lower, scale, degree);
    Identification found = found_as({rows[0].begin(), rows[0].end() - 1});
    if (rows[0][degree] != 0 && has_root_in(found.polynomial, number) &&
        power(2 * found.height + 1, degree + 1) <= most_candidates)
      return found;
  }
  // The entry for x^k is within k + 1 of N times the true power. So a polynomial of height H with
  // that root would be a vector whose squared length is at most H^2 times this.
  const int slack = (highest + 1) * (highest + 2) / 2;
  const Integer squared_height =
      round_up(least_squared_length(rows) / (highest + 1 + slack * slack)) - 1;
  return {{}, highest, sqrt(squared_height)};
}

}  // namespace ringstat
