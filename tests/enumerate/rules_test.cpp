#include <ringstat/merge.hpp>
#include <ringstat/moments.hpp>
#include <ringstat/read.hpp>
#include <ringstat/tree.hpp>

#include "counting/count.hpp"
#include "counting/walks.hpp"
#include "rules/transfer_matrix.hpp"
#include "support/random_rule.hpp"
#include "support/testing.hpp"

namespace ringstat::test {
namespace {

using Weights = std::vector<Rational>;

std::string listing_of(const std::vector<RuleWord>& words, std::optional<int> p = {}) {
  std::string text;
  for (const RuleWord& word : words) {
    if (word.p == p.value_or(word.p))
      text += fmt::format("{} {} {}\n", word.word, word.p, to_text(word.weight));
  }
  return text;
}

std::vector<RuleWord> listed_words(const Rule& rule, int L, std::optional<int> p = {}) {
  std::vector<RuleWord> words;
  WordCursor cursor(rule, L, p);
  while (const RuleWord* word = cursor.next()) words.push_back(*word);
  return words;
}

}  // namespace

TEST_CASE("every route through a random rule gives the brute force's words", "[rules]") {
  for_random_cases("at each small size", [] {
    const Rule rule = drawn_rule();
    TransferMatrix matrix{CheckedRule(rule)};
    for (int L = 0; L <= (rule.letters.size() < 3 ? 7 : 5); ++L) {
      const std::vector<RuleWord> words = words_by_brute_force(rule, L);
      const WeightsByP right = weights_by_p(words);
      RC_ASSERT(weights_by_p(table_of(rule, L)) == right);
      RC_ASSERT(weights_by_p(table_of(rule, L, Method::walk)) == right);
      RC_ASSERT(L == 0 || weights_by_p(matrix.row_by_steps(L)) == right);
      RC_ASSERT(L < 2 || matrix.automaton().has_balance() ||
                weights_by_p(matrix.row_by_powers(L)) == right);
      RC_ASSERT(listing_of(listed_words(rule, L)) == listing_of(words));
      RC_ASSERT(listing_of(listed_words(rule, L, L / 2)) == listing_of(words, L / 2));
    }
  });
}

TEST_CASE("the walk's tails agree with the transfer matrix on random rules", "[rules]") {
  for_random_cases("at sizes that have a head and a tail", [] {
    const Rule rule = drawn_rule();
    const int L =
        rule.letters.size() < 3 ? *rc::gen::element(11, 12, 15) : *rc::gen::element(7, 8, 9);
    RC_ASSERT(weights_by_p(table_of(rule, L, Method::walk)) == weights_by_p(table_of(rule, L)));
  });
}

TEST_CASE("a walk with a middle, in slices, agrees with the transfer matrix", "[rules][slow]") {
  const Rule rule{.letters = "UD",
                  .ring = true,
                  .count = {{"UDU", 1}, {"DD", 2}},
                  .weights = {{"UUU", fraction(2, 3)}},
                  .balance = {{"U", 1}, {"D", -1}}};
  CHECK(table_of(rule, 32, Method::all).agreeing_methods.size() == 2);
}

TEST_CASE("a walk of few long words resumes within an item", "[rules]") {
  const Rule sorted{.letters = "abcd",
                    .follows = {{"a", "abcd"}, {"b", "bcd"}, {"c", "cd"}, {"d", "d"}},
                    .count = {{"b", 1}}};
  const Job job = rule_walk_job(CheckedRule(sorted), 70, control().isa);
  Part part{job.parameters};
  std::size_t slices = 0;
  for (std::uint64_t item = 0; item < job.items; ++item) {
    for (Chunk chunk{0, std::vector<Row>(job.state_rows)}; chunk.position < job.length; ++slices)
      job.advance({item, item + 1}, chunk, job.length, part.tally);
  }
  CHECK(slices > job.items);
  CHECK(walked_weights(part) == table_of(sorted, 70).M);
}

TEST_CASE("a generating function expands to the tables", "[rules]") {
  for_random_cases("the denominator times the series is the numerator", [] {
    const Rule rule = drawn_rational_rule();
    TransferMatrix matrix{CheckedRule(rule)};
    if (matrix.automaton().states > 20) return;
    const auto [top, bottom] = generating_function(rule);
    std::vector<WeightsByP> rows(1);
    for (std::size_t L = 1; L < top.size() + bottom.size() + 5; ++L) {
      rows.push_back(weights_by_p(matrix.row(static_cast<int>(L))));
      WeightsByP rest;
      for (int j = 0; L < top.size() && j < std::ssize(top[L]); ++j) rest[j] = top[L][j];
      for (std::size_t i = 0; i < std::min(L, bottom.size()); ++i) {
        for (int j = 0; j < std::ssize(bottom[i]); ++j) {
          for (const auto& [p, M] : rows[L - i]) rest[j + p] -= M * Rational(bottom[i][j]);
        }
      }
      for (const auto& [p, left_over] : rest) RC_ASSERT(left_over == 0);
    }
  });
}

TEST_CASE("a generating function is in lowest terms", "[rules]") {
  using Coefficients = std::vector<std::vector<Integer>>;
  const GeneratingFunction papers = generating_function(paper_rule());
  CHECK(papers.numerator == Coefficients{{}, {}, {0, 1}});
  CHECK(papers.denominator == Coefficients{{1}, {-2}, {1, -1}});
  const GeneratingFunction halves =
      generating_function({.letters = "a", .weights = {{"aa", fraction(1, 2)}}});
  CHECK(halves.numerator == Coefficients{{}, {2}});
  CHECK(halves.denominator == Coefficients{{2}, {-1}});
  CHECK(contains(refusal([] { return generating_function(load_rule("single-step")); }), "balance"));
}

TEST_CASE("rules give the first rows of six triangles in the OEIS", "[rules]") {
  const auto has_rows = [](const Rule& rule, const std::vector<Weights>& rows) {
    for (int L = 1; L <= std::ssize(rows); ++L)
      CHECK(table_of(rule, L, Method::all).M == rows[L - 1]);
  };
  // A119462, A119458, A118429, A120906, A120907 and A119851.
  has_rows({.letters = "01", .ring = true, .count = {{"01", 1}}},
           {{2}, {2, 2}, {2, 6}, {2, 12, 2}, {2, 20, 10}});
  has_rows({.letters = "01", .ring = true, .count = {{"00", 1}}},
           {{1, 1}, {3, 0, 1}, {4, 3, 0, 1}, {7, 4, 4, 0, 1}});
  has_rows({.letters = "01", .count = {{"010", 1}}}, {{2}, {4}, {7, 1}, {12, 4}, {21, 10, 1}});
  has_rows({.letters = "012", .count = {{"10", 1}, {"20", 1}, {"21", 1}}},
           {{3}, {6, 3}, {10, 16, 1}, {15, 51, 15}});
  has_rows({.letters = "012", .count = {{"10", 1}, {"20", 2}, {"21", 1}}},
           {{3}, {6, 2, 1}, {10, 10, 7}, {15, 30, 31, 4, 1}});
  has_rows({.letters = "012", .count = {{"012", 1}}},
           {{3}, {9}, {26, 1}, {75, 6}, {216, 27}, {622, 106, 1}});
}

TEST_CASE("the shipped rules are what their files say", "[rules]") {
  CHECK(CheckedRule(load_rule("paper")).description() == CheckedRule(paper_rule()).description());
  CHECK(weights_by_p(table_of(paper_rule(), 301)) == weights_by_p(RuleRow{count_classes(301)}));
  std::vector<RuleWord> classes;
  for_each_class(9, [&](const RingClass& one) { classes.push_back({one.word, one.p}); });
  std::ranges::sort(classes, {}, &RuleWord::word);
  CHECK(listing_of(listed_words(paper_rule(), 9)) == listing_of(classes));

  const LegWeights legs = {exactly("0.51"), exactly("0.495"), exactly("0.51"), exactly("0.495")};
  for (const int L : {2, 3, 14})
    CHECK(table_of(load_rule("paper-legs"), L, Method::all).M ==
          weighted_multiplicities(L, {.weights = legs}));

  const ExactTable surface = table_of(load_rule("single-step"), 200);
  REQUIRE(surface.M.size() == 101);
  for (int p = 1; p <= 100; ++p)
    CHECK(surface.M[p] == fraction(200 * pow(binomial(99, p - 1), 2), p));
  CHECK(table_of(load_rule("single-step"), 201).M.empty());

  const ExactTable particles = table_of(load_rule("hard-particles"), 51);
  for (int p = 0; p <= 25; ++p)
    CHECK(particles.M.at(p) == fraction(51 * binomial(51 - p, p), 51 - p));
  CHECK(table_of(load_rule("rsos"), 10, Method::all).total ==
        8953);  // A central trinomial coefficient.
}

TEST_CASE("listing words does not get lost where there are none", "[rules]") {
  CHECK(listed_words(load_rule("single-step"), 101).empty());
  CHECK(listed_words(load_rule("single-step"), 100, 1).size() == 100);
  Rule surface = load_rule("single-step");
  surface.forbid = {std::string(12, 'U')};
  CHECK(listed_words(surface, 31).empty());
  CHECK(listed_words(paper_rule(), 200, 100).size() == 1);
}

TEST_CASE("the shards of a rule's walk merge, but not with another rule's", "[rules]") {
  const Rule rule = load_rule("paper-legs");
  const auto shard = [](const Rule& of, std::uint64_t index) {
    return table_of(of, 13, Method::walk, {.shard = {index, 2}}).tallies;
  };
  CHECK(merge_tallies({shard(rule, 1), shard(rule, 0)}).tables.at(0).M == table_of(rule, 13).M);
  CHECK(contains(refusal([&] {
                   return merge_tallies({shard(rule, 0), shard(paper_rule(), 1)});
                 }),
                 "different models"));
}

TEST_CASE("a walk whose tally would not fit is refused", "[rules]") {
  Rule rule{.letters = "abcd", .count = {{"abc", 1000}}};
  for (const char from : rule.letters) {
    for (const char to : rule.letters) rule.weights[{from, to}] = 2 + rule.weights.size();
  }
  CHECK(
      contains(refusal([&] { return table_of(rule, 10, Method::walk); }), "use --method transfer"));
}

TEST_CASE("a rule's tree has its words as leaves, with their weights along the branches",
          "[rules]") {
  for_random_cases("at L = 4", [] {
    const Rule rule = drawn_rule();
    const Tree tree = make_rule_tree(rule, 4);
    std::vector<Rational> weights;
    std::vector<RuleWord> leaves;
    for (const TreeNode& node : tree.nodes) {
      weights.push_back(node.level == 0 ? 1 : weights[node.parent] * node.weight.value_or(1));
      if (node.level == 4) leaves.push_back({node.word, node.p, weights.back()});
    }
    RC_ASSERT(listing_of(leaves) == listing_of(words_by_brute_force(rule, 4)));
  });
}

TEST_CASE("a rule's moments are undefined where it has no words, or where p can be 0", "[rules]") {
  const auto surface =
      summarize_moments({.sizes = {7, 8}, .orders = {-1}, .rule = load_rule("single-step")});
  CHECK((!surface[0].mean && !surface[0].moments[0].value));
  CHECK((surface[1].mean == fraction(16, 7)));
  CHECK((surface[1].moments[0].value == fraction(69, 140)));
  const auto particles =
      summarize_moments({.sizes = {4}, .orders = {-1}, .rule = load_rule("hard-particles")});
  CHECK((particles[0].mean == fraction(8, 7) && !particles[0].moments[0].value));
}

TEST_CASE("a p that is too large for a negative order is named in the refusal", "[rules]") {
  Rule rule{.letters = "01"};
  rule.count = {{"0", 1}, {"1", 2}};
  const MomentsRequest request{.sizes = {900}, .orders = {-400}, .rule = rule};
  CHECK(contains(refusal([&] { return summarize_moments(request); }), "|p| reaches 1800"));
}

TEST_CASE("methods that disagree give no table", "[rules]") {
  const auto faulty = [](Method method) {
    return Multiplicities{0, method == Method::closed ? 5 : 4};
  };
  CHECK_THROWS_AS(agreed_counts(5, kEachMethod, faulty), MethodsDisagree);
  CHECK(count_classes(12, Method::all) == count_classes(12));
}

}  // namespace ringstat::test
