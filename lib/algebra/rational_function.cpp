#include "algebra/rational_function.hpp"

#include <stdexcept>

#include "base/numbers.hpp"

namespace ringstat {

RationalFunction::RationalFunction(const Rational& constant)
    : top_(numerator(constant)), bottom_(denominator(constant)) {}

RationalFunction::RationalFunction(MultiPolynomial top, MultiPolynomial bottom)
    : top_(std::move(top)), bottom_(std::move(bottom)) {
  if (bottom_.is_zero()) throw std::logic_error("a rational function was divided by zero");
  if (bottom_.is_constant() && bottom_.first_coefficient() == 1) return;
  MultiPolynomial common = gcd(top_, bottom_);
  if (bottom_.first_coefficient() < 0) common = -common;
  top_ = top_ / common;
  bottom_ = bottom_ / common;
}

std::optional<Rational> RationalFunction::as_constant() const {
  if (variables().any()) return {};
  return fraction(top_.constant_term(), bottom_.constant_term());
}

RationalFunction RationalFunction::to_the(int exponent) const {
  if (exponent < 0) return RationalFunction(bottom_, top_).to_the(-exponent);
  RationalFunction power = top_.to_the(exponent);
  power.bottom_ = bottom_.to_the(exponent);
  return power;
}

RationalFunction RationalFunction::substituted(int variable, const MultiPolynomial& value) const {
  if (!variables()[variable]) return *this;
  return {top_.substituted(variable, value), bottom_.substituted(variable, value)};
}

RationalFunction operator-(RationalFunction value) {
  value.top_ = -value.top_;
  return value;
}

RationalFunction operator+(const RationalFunction& left, const RationalFunction& right) {
  if (left.bottom_ == right.bottom_) return {left.top_ + right.top_, left.bottom_};
  const MultiPolynomial common = gcd(left.bottom_, right.bottom_);
  const MultiPolynomial scale = right.bottom_ / common;
  return {left.top_ * scale + right.top_ * (left.bottom_ / common), left.bottom_ * scale};
}

RationalFunction operator*(const RationalFunction& left, const RationalFunction& right) {
  // Cancelling first keeps the operands small.
  RationalFunction product(left.top_, right.bottom_);
  const RationalFunction other(right.top_, left.bottom_);
  product.top_ = product.top_ * other.top_;
  product.bottom_ = product.bottom_ * other.bottom_;
  return product;
}

std::vector<MultiPolynomial> without_denominators(const std::vector<RationalFunction>& quotients) {
  MultiPolynomial common = 1;
  for (const RationalFunction& quotient : quotients)
    common = common * (quotient.bottom() / gcd(common, quotient.bottom()));
  std::vector<MultiPolynomial> whole;
  whole.reserve(quotients.size());
  for (const RationalFunction& quotient : quotients)
    whole.push_back(quotient.top() * (common / quotient.bottom()));
  return whole;
}

}  // namespace ringstat
