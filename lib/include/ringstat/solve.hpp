// The steady state of the N = 1 process without sampling. docs/solver.md derives the method.
#pragma once

#include <ringstat/basics.hpp>
#include <vector>

namespace ringstat {

/// Proven to hold the true value.
struct Interval {
  Rational lower;
  Rational upper;
};

struct SteadyState {
  Interval u{};
  std::vector<Interval> g{};  ///< g(p;L) at index p.
  bool reached = false;       ///< False if memory ran short before u was narrow enough.
};

/// Narrows u to 10^-digits. Throws InputError unless 2 <= L <= 16 and 1 <= digits <= 100.
[[nodiscard]] SteadyState solve(int L, int digits, const RunOptions& options = {});

}  // namespace ringstat
