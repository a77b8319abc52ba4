// The two kinds of floating-point number in which the solver iterates.
#pragma once

#include <boost/multiprecision/gmp.hpp>
#include <cmath>
#include <cstdint>
#include <limits>
#include <ringstat/basics.hpp>

namespace ringstat {

inline constexpr int kMostDigits = 100;

using WideFloat = boost::multiprecision::number<boost::multiprecision::gmp_float<kMostDigits + 20>,
                                                boost::multiprecision::et_off>;

template <class Real>
struct Precision;

template <>
struct Precision<double> {
  static constexpr int kDigits = 13;        ///< Of u, that it can be trusted to reach.
  static constexpr int kMantissaBits = 53;  ///< An operation errs by at most 2^-this, relatively.
  static constexpr std::size_t kBytes = sizeof(double);

  /// The proof is evaluated in whole multiples of 2^-kFixedBits.
  using Fixed = std::int64_t;
  static constexpr int kFixedBits = 48;

  /// Clamped, so that no sum over a ring can overflow. Any value makes a valid proof.
  static Fixed to_fixed(double value) {
    return static_cast<Fixed>(std::fmin(std::fmax(value, -256), 256) * 0x1p48);
  }
  static Rational to_rational(double value) { return value; }
};

template <>
struct Precision<WideFloat> {
  static constexpr int kDigits = kMostDigits;
  static constexpr int kMantissaBits = 390;
  static constexpr std::size_t kBytes = 128;

  using Fixed = Integer;
  static constexpr int kFixedBits = 380;

  static Fixed to_fixed(const WideFloat& value) { return Fixed(ldexp(value, kFixedBits)); }
  static Rational to_rational(const WideFloat& value) {
    Rational exact;
    mpq_set_f(exact.backend().data(), value.backend().data());
    return exact;
  }
};

}  // namespace ringstat
