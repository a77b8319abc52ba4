// Where every proof about a table starts: the transition graph, by way of its generating function.
#include <algorithm>
#include <set>

#include "base/numbers.hpp"
#include "jobs/budget.hpp"
#include "model/site.hpp"
#include "proof/balanced_series.hpp"
#include "proof/tables.hpp"
#include "rules/automaton.hpp"
#include "rules/transfer_matrix.hpp"

namespace ringstat::proof {
namespace {

// Each row is a row of the numerator, plus earlier rows times the denominator's. So by induction p
// moves no faster than in the denominator. A direction of 1 gives the upper bound, and -1 the
// lower.
Line bound_on_p(const GeneratingFunction& function, int direction) {
  const auto most = [&](const auto& polynomial, const auto& measure) {
    std::optional<Rational> best;
    for (int i = 1; i < std::ssize(polynomial); ++i) {
      for (int j = 0; j < std::ssize(polynomial[i]); ++j) {
        if (polynomial[i][j] == 0) continue;
        const Rational value = measure(i, j) * direction;
        best = std::max(best.value_or(value), value);
      }
    }
    return best.value_or(0) * direction;
  };
  const Rational slope = most(function.denominator, [](int i, int j) { return fraction(j, i); });
  return {slope, most(function.numerator, [&](int i, int j) { return j - slope * i; })};
}

// No weight is negative, so whether a size has words depends only on which paths exist. Their ends
// must repeat.
void find_period(const Automaton& automaton, TableFacts& facts) {
  std::set<std::pair<int, int>> ends;
  for (const Arrow& arrow : automaton.arrows) {
    if (automaton.first[arrow.letter] && arrow.from < automaton.starts)
      ends.emplace(arrow.from, arrow.to);
  }
  std::map<decltype(ends), int> size_after;  // That the paths have once a last letter is added.
  int size = 2;
  for (; size_after.emplace(ends, size).second; ++size) {
    AlgebraBudget::charge(20.0 * static_cast<double>(ends.size() * automaton.arrows.size()));
    decltype(ends) longer;
    for (const auto& [start, end] : ends) {
      for (const Arrow& arrow : automaton.arrows) {
        if (arrow.from == end) longer.emplace(start, arrow.to);
      }
    }
    ends = std::move(longer);
  }
  facts.periodic_from = size_after.at(ends);
  facts.period = size - facts.periodic_from;
}

}  // namespace

// A tree of r levels is the open words of r letters that start at its root.
CheckedRule paper_rule_of(Op table) {
  Rule rule = paper_rule();
  if (table != Op::count) {
    rule.ring = false;
    rule.first = std::string(1, letter(table == Op::branches_of_A ? Site::A : Site::D));
  }
  return CheckedRule(rule);
}

TableFacts generating_facts(Op table, const CheckedRule* rule) {
  const CheckedRule graph = rule != nullptr ? *rule : paper_rule_of(table);
  if (graph.has_balance() && !(graph.heights.floor && graph.heights.ceiling)) {
    const Automaton automaton = automaton_of(graph);
    BalancedSeries series = balanced_series(automaton);
    return {.table = table, .automaton = automaton, .series = std::move(series)};
  }
  const TransferMatrix matrix(graph);
  if (!matrix.has_affordable_determinant())
    throw NoProof{"the rule has too many states for a generating function"};
  AlgebraBudget::charge(matrix.work_of_determinant());
  TableFacts facts{table, matrix.automaton(), generating_function_of(graph, {})};
  facts.least_p = bound_on_p(facts.function, -1);
  facts.greatest_p = bound_on_p(facts.function, 1);
  find_period(matrix.automaton(), facts);
  return facts;
}

}  // namespace ringstat::proof
