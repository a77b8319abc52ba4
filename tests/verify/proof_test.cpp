// The prover alone: `check` would refute most false claims before it came to a proof.
#include "check/far_cases.hpp"
#include "formula/nodes.hpp"
#include "formula/printer.hpp"
#include "formula/ranges.hpp"
#include "notation/parser.hpp"
#include "proof/prover.hpp"
#include "support/evaluation.hpp"
#include "support/random_rule.hpp"
#include "support/testing.hpp"

#include <ringstat/guess.hpp>
#include <ringstat/read.hpp>

namespace ringstat::test {
namespace {

Statement ranged(const std::string& formula) { return with_ranges(parse_statement(formula), {}); }

const std::vector<Statement>& theorems() {
  static const std::vector<Statement> all = [] {
    std::vector<Statement> statements;
    for (const Formula& formula :
         load_formulas(RINGSTAT_SOURCE_DIR "/tests/verify/theorems.claims"))
      statements.push_back(ranged(formula.text));
    return statements;
  }();
  return all;
}

bool is_proved(const Statement& statement) {
  CountTables tables;
  return proof::attempt_proof(statement, true, tables, {}).proof != nullptr;
}

bool is_seen_to_fail(const Statement& statement) {
  CountTables tables;
  return fails_early(statement, tables, 12);
}

std::vector<Node*> numbers_and_sums(Node& node) {
  std::vector<Node*> found;
  if (is_any(node, {Op::number, Op::sum})) found.push_back(&node);
  for (Node& arg : node.args) std::ranges::copy(numbers_and_sums(arg), std::back_inserter(found));
  return found;
}

Node expression(const std::string& text) { return parse_statement(text + " == 0").claim.args[0]; }

Statement with_added(Statement equation, const std::string& term) {
  const std::vector<Node>& sides = equation.claim.args;
  equation.claim = applied(Op::equal, sides[0], applied(Op::add, sides[1], expression(term)));
  return equation;
}

}  // namespace

TEST_CASE("each theorem is proved, and holds when it is evaluated", "[proof]") {
  for (const Statement& theorem : theorems()) {
    CAPTURE(to_text(theorem));
    CHECK(is_proved(theorem));
    CHECK_FALSE(is_seen_to_fail(theorem));
  }
}

TEST_CASE("the identities of the textbooks are proved, unless they are marked open",
          "[proof][slow]") {
  for (const Formula& formula :
       load_formulas(RINGSTAT_SOURCE_DIR "/tests/verify/textbook.claims")) {
    CAPTURE(formula.name);
    const Statement identity = ranged(formula.text);
    CHECK(is_proved(identity) != formula.name.starts_with("open"));
    CountTables tables;
    CHECK_FALSE(fails_early(identity, tables, 6));
  }
}

TEST_CASE("no theorem is proved with a number, a limit or its range changed", "[proof][slow]") {
  int false_ones = 0;
  const auto try_near_miss = [&](const Statement& near_miss) {
    CAPTURE(to_text(near_miss));
    if (!is_seen_to_fail(near_miss)) return;
    ++false_ones;
    CHECK_FALSE(is_proved(near_miss));
  };
  for (const Statement& theorem : theorems()) {
    Statement changed = theorem;
    for (std::size_t i = 0; i < numbers_and_sums(changed.claim).size(); ++i) {
      Node& node = *numbers_and_sums(changed.claim)[i];
      // A sum loses its last term, which is a boundary term of its telescoper.
      Node& part = node.op == Op::sum ? node.args[1] : node;
      part = applied(Op::add, part, number_node(node.op == Op::sum ? -1 : 1));
      try_near_miss(std::exchange(changed, theorem));
    }
    if (changed.sizes && --changed.sizes->first >= 2) try_near_miss(changed);
    changed = theorem;
    changed.conditions.clear();
    try_near_miss(changed);
  }
  CHECK(false_ones > 3 * std::ssize(theorems()));
}

TEST_CASE("no theorem is proved with a fault that lies far out", "[proof][slow]") {
  // Each is not zero, or has a pole, at four sizes in a row or more. One of them meets any
  // condition.
  constexpr std::array kFaults = {"floor(L/{0})",
                                  "binomial(L, {0})",
                                  "max(0, L - {0})",
                                  "max(0, 3 - abs(L - {0}))",
                                  "0/((L - {0})(L - {0} - 1)(L - {0} - 2)(L - {0} - 3))",
                                  "sum(k, {0}, L, 1/k)",
                                  "0 sum(k, 1, L, 1/(k - {0}))"};
  std::size_t turn = 0;
  for (const Statement& theorem : theorems()) {
    if (theorem.claim.op != Op::equal) continue;
    const int far = ++turn % 2 == 0 ? 701 : 100'000;
    const std::string fault = fmt::format(fmt::runtime(kFaults[turn % kFaults.size()]), far);
    CAPTURE(to_text(theorem), fault);
    CHECK_FALSE(is_proved(with_added(theorem, fault)));
  }
}

TEST_CASE("a recurrence does not carry a proof past a zero of its leading coefficient", "[proof]") {
  // The sum is zero unless L = m.
  const std::string sum = "sum(k, 0, L, (-1)^k binomial(L, k) binomial(k, m)) == 0";
  CHECK(is_proved(ranged(sum + " for m = 0.. if L != m")));
  CHECK(check(sum + " for m = 80..", 20).counterexample.value().variables[0].second == 80);
  CHECK(check(sum + " for m = 17..17", 5).counterexample.value().variables[0].second == 17);
}

TEST_CASE("a sum, a product or a remainder that goes wrong late is not proved", "[proof]") {
  for (const char* formula :
       {"product(k, 1, L, (k - 90)^2) > 0", "0 product(k, 1, L, 1/(k^2 - 8100)) == 0",
        "product(k, 1, L, 3k - 271) == (-1)^L product(k, 1, L, abs(3k - 271))",
        "2^L != 0 (mod 2^90)", "fibonacci(L) != 0 (mod 269)", "odd(2^(90 - L) + 1)",
        "0 sum(k, 1, L, binomial(L, k) harmonic(90 - k)) == 0",
        "sum(k, 0, L, sum(j, 0, min(k, 90), binomial(L, j))) == (L+2) 2^(L-1)"}) {
    CAPTURE(formula);
    CHECK_FALSE(is_seen_to_fail(ranged(formula)));
    CHECK_FALSE(is_proved(ranged(formula)));
  }
}

TEST_CASE("the effort multiplies the work that a proof may take", "[proof]") {
  const auto result_at = [](double effort) {
    const char* dixon =
        "sum(k, -a, a, (-1)^k binomial(a+b, a+k) binomial(b+c, b+k) binomial(c+a, c+k)) == "
        "(a+b+c)!/(a! b! c!) for a = 0.., b = 0.., c = 0..";
    return check_formulas({.formulas = {{dixon}}, .largest_drawn = 2, .effort = effort})[0]
        .result.value();
  };
  CHECK(contains(result_at(0.01).obstacle, "--effort"));
  CHECK(result_at(1).verdict == Verdict::proved);
  CHECK_THROWS_AS(result_at(0), InputError);
}

TEST_CASE("a claim that first fails at a huge size is refuted there", "[proof]") {
  for (const auto& [formula, size] : {std::pair{"E[p] < 1e9", 3'999'999'999},
                                      {"L^2 < 10^24 + L", 1'000'000'000'001},
                                      {"E[p] == (L+1)/4 + floor(L/10^5) for L = 3..", 100'000},
                                      {"min(L, 5000) == L", 5001},
                                      {"2^L < L^50", 439},
                                      {"E[1/p] > 1e-3", 4000},
                                      {"E[1/p] > 1e-6", 4'000'000},
                                      {"M(1) == L - 1 + binomial(L, 10^5)", 100'000}}) {
    CAPTURE(formula);
    const CheckResult result = check(formula, 20);
    CHECK(result.counterexample.value().variables[0].second == size);
    CHECK(result.counterexample->is_smallest);
  }
  CHECK(check("1.0001^L < 1000", 20).counterexample.value().variables[0].second == 69'082);
  const Counterexample far = check("E[p] < 1e30", 20).counterexample.value();
  CHECK(Rational(far.large_values.at(0)) == 4 * exactly("1e30") - 1);
  CHECK(far.left == exactly("1e30"));
}

TEST_CASE("what lies past the tried cases moves the first failure, and undoes 'holds from'",
          "[proof]") {
  CHECK(case_text(check("n + L < 11 for n = 0..", 20).counterexample.value()) == "L = 2, n = 9");
  CHECK_FALSE(check("E[p] == (L+1)/4 + floor(L/3000)", 20).holds_from.has_value());
  CHECK_FALSE(check("L > 3 and n < 20 for n = 0..", 20).holds_from.has_value());
}

TEST_CASE("a claim that only passes says what stood in the way", "[proof]") {
  for (const auto& [formula, obstacle] :
       {std::pair{"product(k, 1, L, k!) > 0", "no rational function"},
        {"E[p^p] >= 1", "sum"},
        {"x^(n+2) == x^n (mod 3) for x = 1.., n = 1..", "divided too often"},
        {"E[p^n] >= E[p]^n for n = 0..",
         "n was tried at its first 9 values for each L, and up to 20"}}) {
    const CheckResult result = check(formula, 20);
    CAPTURE(formula, result.obstacle);
    CHECK(result.verdict == Verdict::passed);
    CHECK(result.proof == nullptr);
    CHECK(contains(result.obstacle, obstacle));
  }
}

TEST_CASE("a rule's claims follow from its own generating function", "[proof]") {
  const auto result_of = [](const char* formula, const char* rule) {
    return check_formulas(
               {.formulas = {{formula}}, .largest_drawn = 30, .rule = load_rule(rule)})[0]
        .result.value();
  };
  for (const char* formula :
       {"M(p) == L/(L-p) * binomial(L-p, p) for L = 2..", "M(2) == L(L-3)/2 for L = 3..",
        "M(p; L+2) == M(p; L+1) + M(p-1)",
        "sum(k, 0, L+2, M(k; L+2)) == sum(k, 0, L+1, M(k; L+1)) + sum(k, 0, L, M(k))"}) {
    CAPTURE(formula);
    CHECK(result_of(formula, "hard-particles").verdict == Verdict::proved);
  }
  CHECK(result_of("M(p) == binomial(L-1, 2p-1) for L = 2..", "paper").verdict == Verdict::proved);
  CHECK(result_of("even(1/f(0; 3L))", "hard-particles").verdict == Verdict::proved);
  CHECK(contains(result_of("M(0) > 0", "motzkin").obstacle, "no formula was proved"));
}

TEST_CASE("a row's total is positive only at the sizes that have words", "[proof]") {
  // No word has 4k + 2 letters, and the closed form of the sum has the total at such a size.
  CountTables tables(
      Rule{.letters = "ab", .count = {{"b", 1}}, .pattern = "a(aa)*|(aaaa)+|(bbbb)+"});
  const auto total = [](const char* size) {
    return fmt::format("sum(j, 0, {0}, M(j; {0}))", size);
  };
  const auto is_proved_that = [&](const char* relation, const char* sizes) {
    const std::string formula = fmt::format(
        "sum(k, 1, n, (k x - k + 1) x^k {0} {1}) + (n - 300)^2 {5} "
        "x^n {2} ((n - 1) ({2} - {3}) + (n x - n + 1) {4}) for {6}",
        total("4k"), total("4k+3"), total("4n"), total("4n+1"), total("4n+3"), relation, sizes);
    const Statement claim = with_ranges(parse_statement(formula, {}, tables.rule()), {});
    return proof::attempt_proof(claim, true, tables, {}).proof != nullptr;
  };
  CHECK(is_proved_that("==", "n = 300..300, x = 2..2"));
  CHECK_FALSE(is_proved_that(">", "n = 3.., x = 2.."));
}

TEST_CASE("a balance that is out of the prover's reach is named as the obstacle", "[proof]") {
  const auto obstacle_of = [](const std::function<void(Rule&)>& change) {
    Rule rule = load_rule("dyck");
    change(rule);
    return check_formulas({.formulas = {{"M(p) >= 0"}}, .largest_drawn = 12, .rule = rule})[0]
        .result.value()
        .obstacle;
  };
  CHECK(contains(obstacle_of([](Rule& rule) { rule.end.reset(); }), "may end anywhere"));
  CHECK(contains(obstacle_of([](Rule& rule) { rule.balance["U"] = 2; }), "by more than 1"));
  CHECK(contains(obstacle_of([](Rule& rule) { rule.floor = -17; }), "too far a height"));
  CHECK(contains(obstacle_of([](Rule& rule) { rule.forbid = {"UU"}; }), "the rule's"));
}

TEST_CASE("a rule with a balance has proofs, and their near misses have none", "[proof]") {
  const auto is_proved_of = [](const char* rule, const std::string& formula) {
    CountTables tables(load_rule(rule));
    const Statement claim = with_ranges(parse_statement(formula, {}, tables.rule()), {});
    return proof::attempt_proof(claim, true, tables, {}).proof != nullptr;
  };
  const std::string valleys = "M(p) == L/p * binomial(L/2 - 1, p - 1)^2";
  const std::string narayana = "M(p) == 2/L * binomial(L/2, p) binomial(L/2, p - 1)";
  CHECK(is_proved_of("single-step", valleys));
  CHECK(is_proved_of("dyck", narayana));
  CHECK(is_proved_of("dyck", "E[p] == (L + 2)/4 for even L"));
  CHECK_FALSE(is_proved_of("dyck", "E[p] == (L + 2)/4"));
  CHECK_FALSE(is_proved_of("dyck", valleys));
  CHECK_FALSE(is_proved_of("dyck", narayana + " + floor(p/50)"));
}

TEST_CASE("what is proved of a random rule holds in its table", "[proof][slow]") {
  int proofs = 0;
  for_random_cases("a guess from the first sizes, and then the prover alone", [&] {
    const Rule rule = drawn_rational_rule();
    const std::string side = *rc::gen::element<const char*>("M(0)", "M(1)", "M(2)", "M(p)");
    CountTables tables(rule);
    const Guess found =
        guess_formula({side == "M(p)" ? "sum(k, 0, 9L, M(k))" : side, {5}, true, rule});
    if (!found.formula) return;
    Statement claim = parse_statement(*found.formula, {}, tables.rule());
    claim.sizes.value().first = *rc::gen::inRange(0, 8);
    if (!proof::attempt_proof(claim, true, tables, {}).proof) return;
    ++proofs;
    RC_ASSERT(!fails_early(claim, tables, 25));
  });
  CHECK(proofs > 10);
}

}  // namespace ringstat::test
