#include "rules/growth.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <ranges>
#include <set>

#include "base/numbers.hpp"
#include "jobs/budget.hpp"
#include "rules/determinant.hpp"

namespace ringstat {
namespace {

enum GrowthVariable : std::uint8_t { kGrowth, kAmount, kBalance };  // x, y and z.

// Differentiates by the logarithm of each of these variables, and then sets y = z = 1.
MultiPolynomial derived_by(MultiPolynomial polynomial,
                           std::initializer_list<GrowthVariable> variables) {
  for (const GrowthVariable variable : variables) polynomial = polynomial.log_derivative(variable);
  return polynomial.substituted(kAmount, 1).substituted(kBalance, 1);
}

// The polynomial at this z, times a positive number that keeps its coefficients whole. It must have
// no y.
MultiPolynomial at_balance(const MultiPolynomial& polynomial, const Rational& z) {
  MultiPolynomial sum;
  const int degree = polynomial.degree(kBalance);
  for (int power = 0; const MultiPolynomial& part : polynomial.coefficients(kBalance)) {
    sum = sum + part * Integer(pow(numerator(z), power) * pow(denominator(z), degree - power));
    ++power;
  }
  return sum;
}

// No eigenvalue of a matrix with no negative entry has a greater real part than the largest real
// one. So x is above that one exactly if, in powers of the distance from x, every coefficient is
// positive.
bool is_above_eigenvalues(const std::vector<Integer>& characteristic, const Rational& x) {
  std::vector<Integer> scaled = characteristic;
  for (std::size_t i = 0; i < scaled.size(); ++i)
    scaled[i] *= pow(denominator(x), static_cast<unsigned>(scaled.size() - 1 - i));
  AlgebraBudget::charge(
      2000 + 10.0 * std::pow(scaled.size(), 2) *
                 static_cast<double>(word_count(scaled[0]) + word_count(x) * scaled.size()));
  return std::ranges::all_of(Polynomial(scaled).substituted(1, numerator(x)).coefficients(),
                             [](const Integer& coefficient) { return coefficient > 0; });
}

}  // namespace

RealRoot GrowthCurve::mean() const {
  return growth_.quotient_of(-derived_by(polynomial_, {kAmount}),
                             derived_by(polynomial_, {kGrowth}));
}

// The second derivative of an implicit function.
RealRoot GrowthCurve::variance() const {
  const MultiPolynomial by_x = derived_by(polynomial_, {kGrowth});
  const MultiPolynomial by_y = derived_by(polynomial_, {kAmount});
  return growth_.quotient_of(2 * derived_by(polynomial_, {kGrowth, kAmount}) * by_x * by_y -
                                 derived_by(polynomial_, {kAmount, kAmount}) * by_x * by_x -
                                 derived_by(polynomial_, {kGrowth, kGrowth}) * by_y * by_y,
                             by_x.to_the(3));
}

ComponentGrowth::ComponentGrowth(const Automaton& automaton, const std::vector<int>& states,
                                 int direction, const Control& control) {
  std::map<int, int> places;
  for (const int state : states) places.emplace(state, places.size());
  std::vector<Arrow> arrows;
  int unit = 0;
  Integer common = 1;
  for (const Arrow& arrow : automaton.arrows) {
    if (!places.contains(arrow.from) || !places.contains(arrow.to)) continue;
    arrows.push_back(arrow);
    unit = std::gcd(unit, arrow.balance);
    common = lcm(common, denominator(arrow.weight));
  }
  for (Arrow& arrow : arrows) arrow.balance /= direction * std::max(unit, 1);
  const auto [least_amount, most_amount] =
      std::ranges::minmax(arrows | std::views::transform(&Arrow::amount));
  const auto [least_step, most_step] =
      std::ranges::minmax(arrows | std::views::transform(&Arrow::balance));
  greatest_step_ = std::max(-least_step, most_step);

  // One variable holds the powers of y and z side by side, each counted from its least.
  const auto size = static_cast<int>(states.size());
  const std::int64_t stride = std::int64_t{size} * (most_step - least_step) + 1;
  std::vector<MatrixTerm> terms;
  double weight_words = 1;
  for (const Arrow& arrow : arrows) {
    terms.push_back({places[arrow.from], places[arrow.to],
                     (arrow.amount - least_amount) * stride + arrow.balance - least_step,
                     numerator(arrow.weight * Rational(common))});
    weight_words =
        std::max(weight_words, static_cast<double>(word_count(terms.back().coefficient)));
  }
  AlgebraBudget::charge(3.0 * size * size * static_cast<double>(terms.size() * stride) *
                        (1.0 * size * (most_amount - least_amount) + 1) * weight_words *
                        (4 + weight_words * size / 16));
  std::vector<Monomial> monomials;
  for (int length = 0; const Polynomial& cycles : determinant_of(terms, size, control)) {
    const Integer scale = pow(common, size - length);
    for (std::int64_t power = 0; power <= cycles.degree(); ++power) {
      if (cycles.coefficient(power) == 0) continue;
      const auto rise = static_cast<int>(power % stride) + length * least_step;
      can_rise_ = can_rise_ || rise > 0;
      can_fall_ = can_fall_ || rise < 0;
      monomials.push_back(
          {cycles.coefficient(power) * scale,
           {size - length, static_cast<int>(power / stride) + length * least_amount, rise}});
    }
    ++length;
  }
  for (const int variable : {kGrowth, kAmount, kBalance}) {
    const auto power_of = [&](const Monomial& one) { return one.powers.at(variable); };
    const int least = power_of(std::ranges::min(monomials, {}, power_of));
    for (Monomial& monomial : monomials) monomial.powers.at(variable) -= least;
  }
  polynomial_ = MultiPolynomial(monomials);
  at_one_ = polynomial_.substituted(kAmount, 1);
}

// Bounds on x(1, z), with a relative width of at most 2^-bits.
Interval ComponentGrowth::growth_at(const Rational& z, int bits) const {
  std::vector<Integer> characteristic;
  for (const MultiPolynomial& coefficient : at_balance(at_one_, z).coefficients(kGrowth))
    characteristic.push_back(coefficient.constant_term());
  Interval x{1, 2};
  while (!is_above_eigenvalues(characteristic, x.upper)) x = {x.upper, 2 * x.upper};
  while (is_above_eigenvalues(characteristic, x.lower)) x = {x.lower / 2, x.lower};
  for (; bits > 0; --bits) {
    const Rational tried = middle(x);
    (is_above_eigenvalues(characteristic, tried) ? x.upper : x.lower) = tried;
  }
  return x;
}

GrowthCurve ComponentGrowth::with_free_height() const {
  return {polynomial_.substituted(kBalance, 1),
          {{derived_by(polynomial_, {})}, [&](int bits) { return growth_at(1, bits); }}};
}

// The polynomial rises with x at its largest root.
int ComponentGrowth::drift() const {
  return -with_free_height().growth().sign_of(derived_by(polynomial_, {kBalance}));
}

bool ComponentGrowth::is_p_tied_to_height() const {
  return with_free_height().growth().sign_of(
             derived_by(polynomial_, {kAmount, kBalance}) * derived_by(polynomial_, {kGrowth}) -
             derived_by(polynomial_, {kGrowth, kBalance}) * derived_by(polynomial_, {kAmount})) !=
         0;
}

// log x is strictly convex in log z, with a slope of at most the greatest step. So the signs of the
// slope close in on the least value, and bound it.
Interval ComponentGrowth::least_growth(int bits) const {
  const MultiPolynomial by_z = at_one_.log_derivative(kBalance);
  int precision = bits;
  // Empty if z is too near the least value to tell.
  const auto is_rising_at = [&](const Rational& z) -> std::optional<bool> {
    const int sign = sign_of(values_over(at_balance(by_z, z), growth_at(z, precision)));
    if (sign != 0) return sign < 0;
    precision += 16;
    return {};
  };
  Interval z{Rational(1, 2), 2};
  while (is_rising_at(z.lower) != false) z.lower /= 2;
  while (is_rising_at(z.upper) != true) z.upper *= 2;
  for (int tries = 0; greatest_step_ * (z.upper - z.lower) > z.lower * power(2, -bits); ++tries) {
    const Rational inner = z.lower + (z.upper - z.lower) * Rational(3 + tries % 2 * 2, 8);
    if (const std::optional<bool> is_rising = is_rising_at(inner))
      (*is_rising ? z.upper : z.lower) = inner;
  }
  const Interval x = growth_at(z.lower, bits);
  return {x.lower * (1 - power(2, -bits)), x.upper};
}

// At the least value, x is a double root in z of one of the polynomial's factors.
std::optional<GrowthCurve> ComponentGrowth::with_returning_height() const {
  std::set<MultiPolynomial> curves;
  for (const auto& [factor, times] : polynomial_.factored().powers) {
    if (!factor.has(kBalance) || !factor.has(kGrowth)) continue;
    for (const auto& [curve, more] :
         resultant(factor, factor.log_derivative(kBalance), kBalance).factored().powers) {
      if (curve.has(kGrowth)) curves.insert(curve);
    }
  }
  std::vector<MultiPolynomial> at_one;
  at_one.reserve(curves.size());
  for (const MultiPolynomial& curve : curves) at_one.push_back(derived_by(curve, {}));
  const RealRoot growth(at_one, [&](int bits) { return least_growth(bits); });
  std::erase_if(curves, [&](const MultiPolynomial& curve) {
    return growth.sign_of(derived_by(curve, {})) != 0;
  });
  if (curves.size() != 1 || growth.sign_of(derived_by(*curves.begin(), {kGrowth})) == 0) return {};
  return GrowthCurve(*curves.begin(), growth);
}

}  // namespace ringstat
