// The types that every part of ringstat shares.
#pragma once

#include <boost/multiprecision/gmp.hpp>
#include <stdexcept>
#include <string>
#include <vector>

namespace ringstat {

// Expression templates are off, so that `auto` never holds a dangling reference.
using Integer =
    boost::multiprecision::number<boost::multiprecision::gmp_int, boost::multiprecision::et_off>;
using Rational = boost::multiprecision::number<boost::multiprecision::gmp_rational,
                                               boost::multiprecision::et_off>;

/// M(p) at index p, for p from 0 to floor(L/2).
using Multiplicities = std::vector<Integer>;

/// A measured value and one standard error. Either is NaN where the data cannot give it.
struct Estimate {
  double value = 0;
  double error = 0;
};

/// How work is run. No result depends on it.
struct RunOptions {
  int threads = 0;    ///< 0: every core that the process may use.
  std::string isa{};  ///< "scalar", "avx2", "avx512" or "neon". Empty: the best one available.
};

/// Input that ringstat refuses. The message names the cause.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace ringstat
