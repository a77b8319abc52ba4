// Closed forms of the sums that depend on one variable.
#include "proof/sums.hpp"
#include "proof/telescoping.hpp"

namespace ringstat::proof {
namespace {

constexpr int kLatestFormulaStart = 300;

// Of a recurrence of order 1, by varying the constant. It agrees with the sum at the first point.
Combination solved(const std::vector<Poly>& coefficients, const Combination& right,
                   const SumFacts& sum, const Region& region) {
  const Poly& leading = coefficients[1];
  const std::optional<Term> basis = term_with_ratio({-coefficients[0], leading}, 0);
  if (!basis) throw NoProof{};
  Combination solution;
  for (const Term& term : right.terms()) {
    const Term step = term * (basis->shifted(0, 1) * Term{leading}).to_the(-1);
    const std::optional<Telescoping> found = telescope(step, 0, 0, 0);
    if (!found) throw NoProof{};
    solution += step * *basis * Term{found->multiplier / found->coefficients[0]};
  }
  for (const Term& term : solution.terms()) require_regular(term, region);
  require_regular(*basis, region);
  require_regular(basis->to_the(-1), region);

  const Poly& start = region[0].first;
  const Combination terms = Combination(sum.summand).substituted(0, start);
  Rational missing = -solution.at(0, start);
  for (int k = expandable(sum.last.substituted(0, start).constant_term()); k >= 0; --k)
    missing += terms.at(kIndex, k);
  return solution +
         Combination(*basis) * RationalFunction(missing / Combination(*basis).at(0, start));
}

}  // namespace

Combination Sums::formula_on(SumFacts& sum, const Region& region) {
  const int variable = telescoper_of(sum, kIndex) ? kIndex : 0;
  const std::optional<Telescoper>& telescoper = telescoper_of(sum, variable);
  if (!telescoper || telescoper->coefficients.size() > 2) throw NoProof{};
  const auto [coefficients, right] = recurrence_of(sum, variable, {}, region);
  if (variable == 0) return solved(coefficients, right, sum, region);
  return right * RationalFunction(1, coefficients[0]);
}

// From the least value that every step allows.
void Sums::seek_formula(SumFacts& sum) {
  while (sum.formula_from <= kLatestFormulaStart && !sum.formula) {
    try {
      sum.formula = formula_on(sum, Region(1).with(0, {sum.formula_from}));
    } catch (const Split& split) {
      if (split.kind != Split::Kind::cut || split.point.constant_term() > kLatestFormulaStart)
        return;
      sum.formula_from = expandable(split.point.constant_term());
    } catch (const NoProof&) {
      return;
    }
  }
}

std::optional<Combination> Sums::by_formula(SumFacts wanted, int variable, const Region& region) {
  const Poly own = Poly::variable(variable);
  const Poly first = Poly::variable(0);
  wanted.summand = wanted.summand.substituted(variable, first);
  wanted.last = wanted.last.substituted(variable, first);
  std::erase_if(wanted.notation.binomials, [&](const auto& binomial) {
    return (binomial.first.variables() | binomial.second.variables())
        .reset(variable)
        .reset(kIndex)
        .any();
  });
  wanted.notation.binomials = substituted(wanted.notation.binomials, variable, first);
  const auto [index, factor] = known_multiple(std::move(wanted));
  SumFacts& sum = facts_[index];
  if (!std::exchange(sum.formula_was_sought, true)) seek_formula(sum);
  if (!sum.formula || !region.is_at_least(own, sum.formula_from)) return {};
  require_regular(factor, region, {{0, own}});
  tables_.grounds().facts.insert({Grounds::Fact::Kind::sum_formula, index});
  return (*sum.formula * factor).substituted(0, own);
}

}  // namespace ringstat::proof
