// Tests a formula against counted multiplicities. docs/formulas.md describes the language.
#pragma once

#include <cstdint>
#include <optional>
#include <ringstat/basics.hpp>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace ringstat {

enum class Verdict {
  proved,   ///< True for every case in the range.
  passed,   ///< True for every case that was tried.
  refuted,  ///< False for some case.
};

struct Counterexample {
  std::vector<std::pair<std::string, std::int64_t>> variables{};  ///< L first.
  Rational left{};
  Rational right{};
  bool is_smallest = true;  ///< Whether every smaller size was tried.
};

struct CheckResult {
  Verdict verdict = Verdict::passed;
  std::uint64_t cases = 0;
  int all_tried_to = 0;  ///< Every size of the range up to this one was tried.
  int largest_tried = 0;
  std::optional<Counterexample> counterexample{};
  std::optional<int> holds_from{};  ///< For a formula that failed only at small L.
  std::string
      reading{};  ///< The formula as it was understood, with its range. `check` reads it back.
  std::vector<std::string> warnings{};  ///< Where its writer may have meant something else.
};

/// Ranges are part of the formula, as in "E[p] == (L+1)/4 for L = 3..". Where the range of L is
/// open, sizes are drawn up to `largest_drawn`. Throws InputError for a syntax error, for a case
/// that is undefined, and for one that is past the limits.
[[nodiscard]] CheckResult check(std::string_view formula, int largest_drawn = 2000,
                                std::uint64_t seed = 1);

}  // namespace ringstat
