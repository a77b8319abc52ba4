#include <ringstat/check.hpp>

#include "check/far_cases.hpp"
#include "formula/printer.hpp"
#include "notation/parser.hpp"
#include "support/testing.hpp"

namespace ringstat::test {

TEST_CASE("a congruence is read in each of its spellings", "[formula]") {
  for (const char* text :
       {"L^3 == L (mod 6)", "L^3 = L (mod (6))", "L^3 = L (modulo 6)", "L³ ≡ L (mod 6)",
        "L^3 ≡ L mod 6", R"(L^3 \equiv L \pmod{6})", R"($L^3 = L \pmod 6$.)",
        R"(L^3 \equiv L \mod 6)", R"(L^3 \equiv L \bmod{6})", R"(L^3 \equiv L \pod{6})",
        R"(L^3 \equiv L \quad (\text{mod } 6))", R"(L^3 \equiv L \ (\mathrm{mod}\ 6))",
        R"(L^3 &\equiv L \; \left(\bmod 6\right))", R"(L^3 \equiv L \text{ (mod 6)})"}) {
    CAPTURE(text);
    const Statement statement = parse_statement(text);
    CHECK(to_text(statement) == "L^3 == L (mod 6)");
    CHECK(statement.warnings.empty());
  }
}

TEST_CASE("congruences chain, are denied, and stand beside remainders", "[formula]") {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"L ≢ 1 (mod 2p)", "not (L == 1 (mod 2 * p))"},
      {R"(L \not\equiv 1 \pmod{p+1})", "not (L == 1 (mod p + 1))"},
      {"L != 1 (mod 4)", "not (L == 1 (mod 4))"},
      {"L ≡ p + 1 mod 4", "L == p + 1 (mod 4)"},
      {"L = p = 1 (mod 4)", "(L == p (mod 4)) and (p == 1 (mod 4))"},
      {"L = p ≡ 1 (mod 4)", "L == p and (p == 1 (mod 4))"},
      {"p > 0, L ≡ 1 (mod 4)", "p > 0 if L == 1 (mod 4)"},
      {R"(L \equiv 1 \quad (\bmod 4) \quad (L \ne 2))", "L == 1 (mod 4) if L != 2"},
      {"p == L (mod(L, 2))", "p == L * mod(L, 2)"},
      {"L mod 2 == 0", "mod(L, 2) == 0"},
      {R"(0 = L \bmod 2)", "0 == mod(L, 2)"},
      {R"(L^3 \bmod 6 = L \bmod 6)", "mod(L^3, 6) == mod(L, 6)"},
      {R"(L = (L \bmod 6))", "L == mod(L, 6)"}};
  for (const auto& [text, reading] : cases) {
    CAPTURE(text);
    CHECK(to_text(parse_statement(text)) == reading);
    CHECK(parse_statement(reading).claim == parse_statement(text).claim);
  }
}

TEST_CASE("what may or may not be a congruence is refused", "[formula]") {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {R"(L^3 = L \bmod 6)", "a congruence or a remainder"},
      {R"(L^3 \ne L + 1 \mod 6)", "a congruence or a remainder"},
      {"L^2 == 1 mod 8 for odd L", "a congruence or a remainder"},
      {"7 = L mod 6", "a congruence or a remainder"},
      {"(L + 1)^2 ≡ L^2 + 2L + 1", "expected a modulus"},
      {"L < 3 (mod 6)", "only == and !="},
      {"p > 0 if L = 1 or L = 3 (mod 4)", "the equation before it"},
      {"L^3 ≡ L (mod 6), L^5 ≡ L (mod 30)", "second claim"},
      {R"(L \equiv 1 \pmod 10)", "first digit"},
      // Number theory would take the inverse of 2, and analysis the real number.
      {"1/2 ≡ 3 (mod 5)", "must be a whole number"},
      {"L ≡ L (mod L - 7)", "undefined at L = 7"}};
  for (const auto& [text, cause] : cases) {
    const std::string message = refusal([&] { return check(text, 20); });
    CAPTURE(text, message);
    CHECK(contains(message, cause));
  }
}

TEST_CASE("a congruence is proved, or refuted with its two remainders", "[formula]") {
  for (const char* formula : {"L^5 ≡ L (mod 30)", "L^2 ≡ 1 (mod 8) for odd L", "-1 ≡ 4 (mod -5)",
                              "(L + 1)^2 ≡ 1 (mod L)", "E[(-1)^p] == 0 if L ≡ 1 (mod 4)"}) {
    CAPTURE(formula);
    CHECK(check(formula, 20).verdict == Verdict::proved);
  }
  const Counterexample found = check("L^3 ≡ L (mod 12)", 20).counterexample.value();
  CHECK(case_text(found) == "L = 2");
  CHECK((found.left == 8 && found.right == 2));
}

}  // namespace ringstat::test
