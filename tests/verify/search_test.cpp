#include <ringstat/check.hpp>

#include "check/cases.hpp"
#include "check/property_runner.hpp"
#include "notation/parser.hpp"
#include "support/testing.hpp"

namespace ringstat::test {

TEST_CASE("a parameter with no end is searched as L is", "[formula]") {
  for (const auto& [formula, place] :
       {std::pair{"mod(2^n, 341) != 1 for n = 1..", "n = 10"},
        {"n! < 4^n + 1 for all n >= 0", "n = 9"},
        {"mod(2^n, 1019) != 1 for n = 1..", "n = 1018"},
        {"mod(2^n, 1019) != 1 or L > 2 for n = 1..", "L = 2, n = 1018"},
        {"mod(2^n, 341) != 1 or mod(2^m, 37) != 1 for n = 1.., m = 1..", "n = 10, m = 36"}}) {
    CAPTURE(formula);
    CHECK(case_text(check(formula).counterexample.value()) == place);
  }
}

TEST_CASE("a message names only variables that the formula has", "[formula]") {
  const CheckResult passed = check("product(k, 1, n, k) == n! for n = 0..", 30);
  CHECK((passed.variable == "n" && passed.all_tried_to == 30 && passed.cases == 31));
  CHECK(check("2^n > n^2 for n = 0..", 30).holds_from == 5);
  CHECK(case_text(check("1 + 1 == 3").counterexample.value()).empty());
  for (const char* formula :
       {"1/(n-7) != 0 for n = 0..", "1/0 == 1", "n > 0 for n = 0..5 if n > 9", "10^10^9 > 0"}) {
    const std::string message = refusal([&] { return check(formula, 30); });
    CAPTURE(formula, message);
    CHECK((!message.empty() && !contains(message, "L")));
  }
}

TEST_CASE("a size that costs too much ends the search, and the claim keeps a verdict",
          "[formula]") {
  CountTables tables;
  // The first is past a limit in order, and the second only at a drawn size.
  for (const char* formula : {"mod(2^2^L, 3) == 1", "mod(2^(L^3), 3) != 0"}) {
    const CheckResult result = check_statement(parse_statement(formula), {.effort = 0.01}, tables);
    CAPTURE(formula, result.obstacle);
    CHECK(result.verdict == Verdict::passed);
    CHECK(result.largest_tried < 162);
    CHECK(contains(result.obstacle, "the search ended at L = "));
  }
  // What was not tried is not proved, even in a finite range.
  CHECK(check("mod(2^2^L, 3) == 1 for L = 2..30").verdict == Verdict::passed);
}

TEST_CASE("each claim that is easy to misread gets the verdict in its name", "[formula]") {
  const std::vector<CheckedFormula> results = check_formulas(
      {.formulas = load_formulas(RINGSTAT_SOURCE_DIR "/tests/verify/pitfalls.claims"),
       .largest_drawn = 40});
  REQUIRE(results.size() == 12);
  for (const CheckedFormula& checked : results) {
    const std::string& name = checked.formula.name;
    CAPTURE(name, checked.error);
    CHECK(checked.result.has_value() != name.starts_with("unclear"));
    if (checked.result)
      CHECK((checked.result->verdict == Verdict::refuted) == name.starts_with("false"));
  }
}

}  // namespace ringstat::test
