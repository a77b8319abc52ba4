#include "proof/sums.hpp"

#include <algorithm>

#include "algebra/linear_systems.hpp"
#include "proof/reduction.hpp"
#include "proof/telescoping.hpp"

namespace ringstat::proof {
namespace {

constexpr int kHighestTelescoper = 6;
constexpr int kWidestMargin = 64;

void require_nonzero(const Poly& divisor, const Region& region) {
  if (region.decide(divisor, kZero)) throw NoProof{"a recurrence for one of its sums breaks down"};
}

// The same values, and for kIndex the index of a sum within the region.
Substitution with_own_index(Substitution at, const Region& region) {
  at.emplace_back(kIndex, Poly::variable(region.next_index()));
  return at;
}

// The range of a sum that is set apart cannot be divided any more.
void require_regular_terms(const Term& summand, const Poly& last, const Substitution& at,
                           const Region& region) {
  try {
    require_regular(summand, region.with_index({0, last.substituted(at)}),
                    with_own_index(at, region));
  } catch (const Split& split) {
    if (split.variable != region.next_index()) throw;
    throw NoProof{"a term of one of its sums has a pole inside the range"};
  }
}

Substitution values_in(const Atom& atom, const SumFacts& sum) {
  Substitution values;
  for (const int variable : sum.variables())
    values.emplace_back(variable, atom.args[values.size()]);
  return values;
}

// Newton's series: the sum of C(k, j) up to n is C(n + 1, j + 1).
RationalFunction polynomial_sum(Poly summand, const Poly& last) {
  RationalFunction sum;
  RationalFunction choose = 1;
  for (int j = 0; !summand.is_zero(); ++j) {
    choose = choose * RationalFunction(last + (1 - j), j + 1);
    sum = sum + choose * summand.substituted(kIndex, 0);
    summand = summand.shifted(kIndex, 1) - summand;
  }
  return sum;
}

// They leave out the poles that lie a fixed distance from an end.
void widen_margins(Telescoper& telescoper, const Poly& poles, const Poly& end) {
  const auto widen = [](int& margin, const Poly& needed) {
    if (needed.is_constant() && needed.constant_term() <= kWidestMargin &&
        needed.constant_term() > margin)
      margin = expandable(needed.constant_term());
  };
  const int high = telescoper.high;
  for (const auto& [factor, times] : poles.factored().powers) {
    if (factor.total_degree() > 1 || abs(factor.slope(kIndex)) != 1) continue;
    const Poly root = factor.substituted(kIndex, 0) * Integer(-factor.slope(kIndex));
    widen(telescoper.low, root + 1);
    widen(telescoper.high, end - root + (high + 1));
  }
}

}  // namespace

Poly SumFacts::end_of_stretch(int variable) const {
  const Telescoper& telescoper = telescopers.at(variable).value();
  const Integer growth = last.slope(variable) * (std::ssize(telescoper.coefficients) - 1);
  return last + Integer(std::min<Integer>(growth, 0) + 1 - telescoper.high);
}

// The telescoper's identity is summed between the margins. The other terms of each shifted sum are
// added one by one.
Combination SumFacts::right_side(int variable) const {
  const Telescoper& telescoper = telescopers.at(variable).value();
  const Poly end = end_of_stretch(variable);
  Combination right =
      telescoper.G.substituted(kIndex, end) - telescoper.G.substituted(kIndex, telescoper.low);
  for (int i = 0; i < std::ssize(telescoper.coefficients); ++i) {
    const Term term = summand.shifted(variable, i) * Term{telescoper.coefficients[i]};
    for (int k = 0; k < telescoper.low; ++k) right += term.substituted(kIndex, k);
    for (int k = 0; k <= (last.shifted(variable, i) - end).constant_term(); ++k)
      right += term.substituted(kIndex, end + k);
  }
  return right;
}

Binomials substituted(Binomials binomials, int variable, const Poly& value) {
  for (auto& [top, bottom] : binomials) {
    top = top.substituted(variable, value);
    bottom = bottom.substituted(variable, value);
  }
  return binomials;
}

std::pair<Term, Term> outside_and_inside(const Term& term) {
  const auto content_of = [](const Poly& polynomial) {
    std::vector<Poly> parts = polynomial.coefficients(kIndex);
    return remove_common_factor(parts);
  };
  Term outside = term;
  outside.coefficient = {content_of(term.coefficient.top()), content_of(term.coefficient.bottom())};
  outside.exponentials.erase(kIndex);
  std::erase_if(outside.factorials, [](const auto& entry) { return entry.first.has(kIndex); });
  std::erase_if(outside.powers, [](const auto& entry) {
    return entry.first.first.has(kIndex) || entry.first.second == kIndex;
  });
  std::erase_if(outside.atoms, [](const auto& entry) {
    return std::ranges::any_of(entry.first.args, [](const Poly& arg) { return arg.has(kIndex); });
  });
  return {outside, term * outside.to_the(-1)};
}

Sums::Multiple Sums::known_multiple(SumFacts wanted) {
  for (std::size_t i = 0; i < facts_.size(); ++i) {
    if (facts_[i].last != wanted.last) continue;
    const Term factor = wanted.summand * facts_[i].summand.to_the(-1);
    if (!factor.variables()[kIndex]) return {i, factor};
  }
  facts_.push_back(std::move(wanted));
  return {facts_.size() - 1};
}

const std::optional<Telescoper>& Sums::telescoper_of(SumFacts& sum, int variable) {
  if (const auto known = sum.telescopers.find(variable); known != sum.telescopers.end())
    return known->second;
  const auto formally = [this](std::vector<Combination> expressions) {
    return reduced(std::move(expressions), Region::formal(), tables_, *this);
  };
  const Term& F = sum.summand;
  std::optional<Telescoper> found;
  const bool is_plain = variable == kIndex;
  for (int order = is_plain ? 0 : 1; !found && order <= (is_plain ? 0 : kHighestTelescoper);
       ++order) {
    if (const auto own = telescope(F, kIndex, variable, order)) {
      found = {own->coefficients, F * Term{own->multiplier}, own->multiplier};
    } else if (!F.atoms.empty() && F.variables().count() > 1) {  // Others are partial sums.
      if (const auto other = telescope_with_atoms(F, kIndex, variable, order, formally))
        found = {other->first, other->second};
    }
  }
  std::optional<Telescoper>& kept = sum.telescopers[variable] = found;
  if (!found) return kept;
  for (const Term& term : found->G.terms())
    widen_margins(kept.value(), term.coefficient.bottom(), sum.end_of_stretch(variable));
  return kept;
}

// That the telescoper's identity holds between numbers, at each k between the margins.
void Sums::require_identity(const SumFacts& sum, int variable, const Substitution& at,
                            const Region& region) {
  const Telescoper& telescoper = sum.telescopers.at(variable).value();
  const Poly end = sum.end_of_stretch(variable).substituted(at);
  if (!region.is_at_least(end, telescoper.low + (telescoper.multiplier ? 0 : 1)))
    throw NoProof{"one of its sums is too short to telescope"};
  const Substitution inside = with_own_index(at, region);
  for (const Term& term : telescoper.G.terms())
    require_regular(term, region.with_index({telescoper.low, end}), inside);
  if (telescoper.multiplier) return;
  Combination defect = telescoper.G - telescoper.G.shifted(kIndex, 1);
  for (int i = 0; i < std::ssize(telescoper.coefficients); ++i)
    defect += sum.summand.shifted(variable, i) * Term{telescoper.coefficients[i]};
  const Region stretch = region.with_index({telescoper.low, end - 1});
  if (!reduced({defect.substituted(inside)}, stretch, tables_, *this)[0].is_zero())
    throw NoProof{"the recurrences of an inner sum do not agree with each other"};
}

// The recurrence of an atom may fail near an end, so the margins grow until the identity holds.
void Sums::require_valid(SumFacts& sum, int variable, const Substitution& at,
                         const Region& region) {
  constexpr int kMostAddedMargin = 8;
  Telescoper& telescoper = sum.telescopers.at(variable).value();
  for (int i = 0; i < std::ssize(telescoper.coefficients); ++i) {
    const Poly last = sum.last.shifted(variable, i);
    if (!region.is_at_least(last.substituted(at), 0))
      throw NoProof{"one of its sums is too short to telescope"};
    require_regular_terms(sum.summand.shifted(variable, i), last, at, region);
  }
  for (;;) {
    try {
      require_identity(sum, variable, at, region);
      telescoper.is_in_use = true;
      return;
    } catch (const Split& split) {
      if (split.variable != region.next_index()) throw;
      if (telescoper.is_in_use || telescoper.multiplier || split.kind != Split::Kind::cut ||
          telescoper.low + telescoper.high > kMostAddedMargin)
        throw NoProof{"the telescoper of one of its sums has a pole inside the range"};
      ++(split.point.is_constant() ? telescoper.low : telescoper.high);
    }
  }
}

Sums::Recurrence Sums::recurrence_of(SumFacts& sum, int variable, const Substitution& at,
                                     const Region& region) {
  if (!region.is_formal()) require_valid(sum, variable, at, region);
  std::vector<Poly> coefficients = sum.telescopers.at(variable).value().coefficients;
  for (Poly& coefficient : coefficients) coefficient = coefficient.substituted(at);
  require_nonzero(coefficients.back(), region);
  return {coefficients, sum.right_side(variable).substituted(at)};
}

void Sums::note_use(std::size_t index, int variable, const Region& region) {
  tables_.grounds().facts.insert({Grounds::Fact::Kind::telescoper, index, variable});
  SumFacts& sum = facts_[index];
  std::optional<Combination>& plain = sum.telescopers.at(variable).value().plain_right_side;
  if (plain) return;
  plain = sum.right_side(variable);
  if (!sum.variables().empty() && sum.variables().back() >= region.box_variables()) return;
  try {
    plain = reduced({*plain}, region, tables_, *this)[0];
  } catch (const Split&) {  // Then it is shown as it stands.
  } catch (const NoProof&) {
  }
}

Combination Sums::sum_of(const Term& term, const Poly& last, const SumNotation& notation,
                         const Region& region) {
  auto [outside, inside] = outside_and_inside(term);
  if (inside.is_rational() && !inside.coefficient.bottom().has(kIndex)) {
    tables_.grounds().has_polynomial_sum = true;
    return Combination(outside) *
           (polynomial_sum(inside.coefficient.top(), last) / inside.coefficient.bottom());
  }

  const std::vector<int> variables = SumFacts{inside, last}.variables();
  // These are the tops of its binomial coefficients, without which nobody would know the sum.
  const Poly::Variables others = ~(inside.variables() | last.variables());
  std::erase_if(outside.factorials, [&, &kept = inside.factorials](const auto& entry) {
    return (entry.first.variables() & others).none() && kept.insert(entry).second;
  });
  if (variables.size() == 1 && inside.atoms.empty()) {
    if (const auto closed = by_formula({inside, last, notation}, variables[0], region))
      return *closed * outside;
  }
  const auto [index, factor] = known_multiple({inside, last, notation});
  require_regular(factor, region);
  const Combination scale = outside * factor;
  SumFacts& sum = facts_[index];
  if (telescoper_of(sum, kIndex)) {
    const Recurrence plain = recurrence_of(sum, kIndex, {}, region);
    tables_.grounds().facts.insert({Grounds::Fact::Kind::telescoper, index, kIndex});
    return plain.right * scale * RationalFunction(1, plain.coefficients[0]);
  }
  require_regular_terms(sum.summand, last, {}, region);
  tables_.grounds().facts.insert({Grounds::Fact::Kind::sum, index});
  Atom atom{Atom::Kind::sum, index};
  for (const int variable : sum.variables()) atom.args.push_back(Poly::variable(variable));
  return scale * Term{.atoms = {{atom, 1}}};
}

Integer Sums::cost_of_step(const Atom& atom, int variable) const {
  const SumFacts& sum = facts_[atom.index];
  const Substitution at = values_in(atom, sum);
  Integer degree;
  for (const auto& [linear, factorial] : sum.summand.factorials) {
    if (linear.has(kIndex))
      degree += abs(linear.substituted(at).slope(variable) * factorial.exponent);
  }
  // A sum that does not grow with the variable is still long in the first case, which costs too.
  return sum.last.substituted(at).has(variable) ? degree : degree + 2;
}

std::optional<Combination> Sums::written_out(const Atom& atom, const Region& region) const {
  const SumFacts& sum = facts_[atom.index];
  Substitution at = values_in(atom, sum);
  const Poly last = sum.last.substituted(at);
  if (!last.is_constant() || last.constant_term() > kMostWrittenOut) return {};
  Combination terms;
  at.emplace_back(kIndex, 0);
  for (int k = 0; k <= last.constant_term(); ++k) {
    at.back().second = k;
    require_regular(sum.summand, region, at);
    terms += sum.summand.substituted(at);
  }
  return terms;
}

std::optional<Combination> Sums::by_earlier(const Atom& atom, std::size_t place, int lead,
                                            const Region& region) {
  if (lead == 0) return {};
  SumFacts& sum = facts_[atom.index];
  const int variable = sum.variables()[place];
  const std::optional<Telescoper>& telescoper = telescoper_of(sum, variable);
  if (!telescoper) throw NoProof{"no recurrence was found for one of its sums"};
  const int order = static_cast<int>(telescoper->coefficients.size()) - 1;
  if (lead < order) return {};
  Atom earlier = atom;
  earlier.args[place] = atom.args[place] - order;
  auto [coefficients, rest] = recurrence_of(sum, variable, values_in(earlier, sum), region);
  if (!region.is_formal()) note_use(atom.index, variable, region);
  for (int i = 0; i < order; ++i) {
    rest += Term{.coefficient = -coefficients[i], .atoms = {{earlier, 1}}};
    earlier.args[place] = earlier.args[place] + 1;
  }
  return rest * RationalFunction(1, coefficients[order]);
}

}  // namespace ringstat::proof
