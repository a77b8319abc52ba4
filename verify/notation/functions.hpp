// The functions by every name that they are called.
#pragma once

#include <algorithm>
#include <array>
#include <string_view>

#include "formula/syntax.hpp"

namespace ringstat {

/// Those of Mathematica and Python. They are no reserved words: only a bracket that can hold
/// nothing but arguments makes a call of them.
inline constexpr std::array<Function, 21> kBorrowedFunctions = {{
    {"Binomial", Op::binomial, 2, 2, "Binomial[n, k]"},
    {"Factorial", Op::factorial, 1, 1, "Factorial[n]"},
    {"Floor", Op::floor, 1, 1, "Floor[x]"},
    {"Ceiling", Op::ceil, 1, 1, "Ceiling[x]"},
    {"Abs", Op::abs, 1, 1, "Abs[x]"},
    {"Min", Op::min, 2, kLongestFormula, "Min[x, y, ...]"},
    {"Max", Op::max, 2, kLongestFormula, "Max[x, y, ...]"},
    {"Mod", Op::mod, 2, 2, "Mod[x, m]"},
    {"Power", Op::power, 2, 2, "Power[x, n]"},
    {"Sum", Op::sum, 4, 4, "Sum[term, {k, first, last}]"},
    {"Product", Op::product, 4, 4, "Product[factor, {k, first, last}]"},
    {"OddQ", Op::odd, 1, 1, "OddQ[n], as a truth"},
    {"EvenQ", Op::even, 1, 1, "EvenQ[n], as a truth"},
    {"Rational", Op::reciprocal, 2, 2, "Rational[a, b]"},
    {"Fraction", Op::reciprocal, 2, 2, "Fraction(a, b)"},
    {"comb", Op::binomial, 2, 2, "comb(n, k)"},
    {"binom", Op::binomial, 2, 2, "binom(n, k)"},
    {"choose", Op::binomial, 2, 2, "choose(n, k)"},
    {"C", Op::binomial, 2, 2, "C(n, k)"},
    {"pow", Op::power, 2, 2, "pow(x, n)"},
    {"prod", Op::product, 4, 4, "prod(factor for k in range(first, last + 1))"},
}};

constexpr bool is_own_function(std::string_view name) {
  return std::ranges::count(kFunctions, name, &Function::name) > 0;
}

/// Null if there is none.
constexpr const Function* function_named(std::string_view name) {
  for (const Function& function : kFunctions) {
    if (function.name == name) return &function;
  }
  for (const Function& function : kBorrowedFunctions) {
    if (function.name == name) return &function;
  }
  return nullptr;
}

}  // namespace ringstat
