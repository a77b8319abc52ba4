// The kinds of number in which the solver iterates.
#pragma once

#include <algorithm>
#include <boost/multiprecision/gmp.hpp>
#include <cmath>
#include <cstdint>
#include <limits>

#include "base/numbers.hpp"

namespace ringstat {

inline constexpr int kMostDigits = 100;

using WideFloat = boost::multiprecision::number<boost::multiprecision::gmp_float<kMostDigits + 20>,
                                                boost::multiprecision::et_off>;

template <class Real>
struct Precision;

/// No value of the iteration for a layer's means is larger.
inline constexpr int kLargestLayerValue = 16;

/// Fixed point for that iteration, which halves its memory when few digits are wanted. The unit is
/// 2^-22, and results are always rounded down. A sum of 16 differences just fits, so the chain must
/// have at most 16 moves, and no weights.
using Compact = std::int32_t;

template <>
struct Precision<Compact> {
  static constexpr int kDigits = 5;
  static constexpr std::size_t kBytes = sizeof(Compact);

  static Compact one() { return (1 << 26) / kLargestLayerValue; }
  static Compact noise() { return 16; }
  static Rational rounding() { return 0; }
  static Rational to_rational(Compact value) { return Rational(value) / one(); }

  /// The floor. Adding kLift rounds away the product's error, where the quotient is whole.
  static Compact quotient(Compact sum, int count) {
    constexpr Compact kLift = 1 << 30;
    return static_cast<Compact>(sum * (1.0 / count) + kLift) - kLift;
  }
};

template <class Real, int MantissaBits>
struct Floating {
  static Real one() { return 1; }
  static Real noise() {
    using std::ldexp;
    return ldexp(one(), 12 - MantissaBits);
  }

  /// An operation errs by at most this, relatively.
  static Rational rounding() { return {1, Integer(1) << MantissaBits}; }
  static Real quotient(const Real& sum, auto weight) { return sum / weight; }
};

template <>
struct Precision<double> : Floating<double, 53> {
  static constexpr int kDigits = 13;  ///< Of u, that it can be trusted to reach.
  static constexpr std::size_t kBytes = sizeof(double);

  /// The proof is evaluated in whole multiples of 2^-kFixedBits.
  using Fixed = __int128_t;
  static constexpr int kFixedBits = 48;

  /// Clamped to one word, so that no weighted sum can overflow. Any value makes a valid proof.
  static Fixed to_fixed(double value) {
    return static_cast<std::int64_t>((value > -0x1p14 ? std::min(value, 0x1p14) : -0x1p14) *
                                     0x1p48);
  }
  static Integer to_integer(Fixed value) { return integer_of(value); }
  static Rational to_rational(double value) { return value; }
};

template <>
struct Precision<WideFloat> : Floating<WideFloat, 390> {
  static constexpr int kDigits = kMostDigits;
  static constexpr std::size_t kBytes = 128;

  using Fixed = Integer;
  static constexpr int kFixedBits = 380;

  static Fixed to_fixed(const WideFloat& value) { return Fixed(ldexp(value, kFixedBits)); }
  static Integer to_integer(const Fixed& value) { return value; }
  static Rational to_rational(const WideFloat& value) {
    Rational exact;
    mpq_set_f(exact.backend().data(), value.backend().data());
    return exact;
  }
};

}  // namespace ringstat
