// The terms of a formula, for the tests of guessing.
#pragma once

#include <string>
#include <vector>

#include "formula/evaluator.hpp"
#include "notation/parser.hpp"

namespace ringstat::test {

inline std::vector<Rational> values_of(const std::string& formula, int first, int count) {
  CountTables tables;
  const Statement statement = parse_statement(formula + " == 0");
  Evaluator evaluator(tables);
  std::vector<Rational> values;
  for (int L = first; L < first + count; ++L) {
    evaluator.set(kSizeSlot, L);
    values.push_back(evaluator.value(statement.claim.args[0]));
  }
  return values;
}

}  // namespace ringstat::test
