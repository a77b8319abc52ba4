// The argument for one case of a proof, in the claim's own variables.
#include <fmt/ranges.h>

#include "algebra/linear_systems.hpp"
#include "formula/nodes.hpp"
#include "formula/printer.hpp"
#include "views/proof_page.hpp"

namespace ringstat::io {
namespace {

using proof::Combination;
using proof::Poly;

class CaseTeller {
 public:
  CaseTeller(const ProofPage& page, const proof::Derivation& derivation, const proof::Step& step)
      : page_(page),
        claim_(derivation.claim),
        step_(step),
        naming_(naming_in(page, step.box, derivation.variables)),
        names_(&page.proof, derivation.variables, {}) {
    for (const auto& binomial : step.grounds.binomials) {
      if (is_in_box(binomial.first.variables() | binomial.second.variables()) &&
          std::ranges::count(binomials_, binomial) == 0)
        binomials_.push_back(binomial);
    }
  }

  [[nodiscard]] std::string argument(bool cites_lemmas) const {
    if (is_congruence(claim_)) return preparation(cites_lemmas);
    if (step_.sides.empty())
      return preparation(cites_lemmas) +
             "Each of its comparisons has one answer throughout, by the signs of its terms, and "
             "these give the claim.";
    const Combination difference = (step_.sides[0] - step_.sides[1]).top;
    if (difference.is_zero() ||
        (claim_.op == Op::equal && step_.kind == proof::Step::Kind::reduced)) {
      if (const auto identity = polynomial_identity()) return preparation(cites_lemmas) + *identity;
    }
    if (difference.is_zero()) return preparation(cites_lemmas) + same_sides();
    const std::string sides = fmt::format(
        "{}The left side is {}and the right side is {}", preparation(cites_lemmas, false),
        page_.shown(plain(step_.sides[0]), ","), page_.shown(plain(step_.sides[1]), "."));
    if (step_.kind == proof::Step::Kind::induction) return sides + induction(difference);
    if (difference.has_atoms() && claim_.op == Op::equal)
      return sides + "They agree by " + recurrences(difference) + '.';
    return sides + sign_of(difference);
  }

 private:
  [[nodiscard]] bool is_in_box(Poly::Variables variables) const {
    return (variables >> step_.box.region.box_variables()).none();
  }

  [[nodiscard]] Node plain(const proof::Value& value) const {
    return readable(value, naming_, binomials_);
  }
  [[nodiscard]] Node plain(const Combination& sum) const {
    return readable(sum, naming_, binomials_);
  }

  [[nodiscard]] bool is_recurrence(const ProofPage::Fact& fact) const {
    using Kind = ProofPage::Fact::Kind;
    if (fact.kind == Kind::sequence) return !page_.proof.sequences[fact.index].formula;
    return fact.kind == Kind::telescoper && fact.variable != proof::kIndex;
  }

  // What gives the sides their form.
  [[nodiscard]] std::string preparation(bool cites_lemmas, bool with_recurrences = true) const {
    const proof::Grounds& grounds = step_.grounds;
    std::set<ProofPage::Fact> facts = grounds.facts;
    std::erase_if(facts, [&](const auto& fact) {
      return !cites_lemmas || (!with_recurrences && is_recurrence(fact));
    });
    std::vector<std::string> moves;
    if (grounds.has_divided_range)
      moves.emplace_back("divide each range where its terms change their form");
    if (!grounds.facts.empty()) add_shifts(moves);
    if (grounds.has_polynomial_sum) moves.emplace_back("sum the polynomials");
    if (grounds.has_product) moves.emplace_back("take the products factor by factor");
    if (const std::string cited = page_.cited(facts); !cited.empty())
      moves.push_back("use " + cited);
    return (moves.empty() ? "" : "We " + listing(moves) + ". ") + remainders();
  }

  void add_shifts(std::vector<std::string>& moves) const {
    std::vector<std::string> starts;
    for (const auto& [start, step] : step_.grounds.shifted_indices) {
      if (!is_in_box(start.variables())) continue;
      const std::string own = page_.math(naming_(start)) +
                              (step == 1 ? "" : fmt::format(" in steps of {}", to_text(step)));
      if (std::ranges::count(starts, own) == 0) starts.push_back(own);
    }
    if (!starts.empty())
      moves.push_back(fmt::format("count the index from {}", fmt::join(starts, " or from ")));
  }

  [[nodiscard]] std::string remainders() const {
    std::vector<std::string> all;
    for (const auto& [factor, modulus, value, period] : step_.grounds.remainders) {
      if (!is_in_box(factor.variables())) continue;
      std::string own = page_.math(applied(Op::congruent, plain(Combination(factor)),
                                           number_node(value), number_node(modulus)));
      if (period > 1) {
        own += fmt::format(", as its remainders have period {}", period);
      } else if (factor.exponentials.size() == 1) {
        own += ", as each step multiplies it by " +
               page_.math(number_node(factor.exponentials.begin()->second));
      }
      if (std::ranges::count(all, own) == 0) all.push_back(own);
    }
    return all.empty() ? "" : fmt::format("Here {}. ", fmt::join(all, "; and "));
  }

  [[nodiscard]] std::string same_sides() const {
    const auto needs_work = [](const Node& side) {
      return has_counts(side) || contains_any(side, {Op::sum, Op::product});
    };
    const Node value = plain(step_.sides[0]);
    if (needs_work(claim_.args[0]) == needs_work(claim_.args[1]))
      return "Each side comes to " + page_.shown(value, ".");
    const bool is_left = needs_work(claim_.args[0]);
    const bool is_same = to_text(value) == to_text(claim_.args[is_left ? 1 : 0]);
    return fmt::format("The {} side comes to {}{} the {} side.", is_left ? "left" : "right",
                       page_.shown(value, ","), is_same ? "which is" : "and so does",
                       is_left ? "right" : "left");
  }

  // Empty unless at least three operands are polynomial multiples of one term.
  [[nodiscard]] std::optional<std::string> polynomial_identity() const {
    std::vector<Combination> operands;
    for (const proof::Value& operand : step_.operands) {
      if (operand.bottom.as_rational() != 1) return {};
      if (!operand.top.is_zero()) operands.push_back(operand.top);
    }
    const proof::Coordinates found = proof::coordinates_of(operands);
    if (operands.size() < 3 || found.basis.size() != 1 || found.basis[0].is_rational()) return {};
    std::vector<Poly> multiples = without_denominators(found.rows[0]);
    remove_common_factor(multiples);
    Integer scale = 1;  // So that they are whole in the claim's variables too.
    for (const Poly& multiple : multiples)
      scale = lcm(scale, naming_.renamed(multiple).bottom().constant_term());
    for (Poly& multiple : multiples) multiple = multiple * scale;
    std::vector<Node> terms;
    terms.reserve(multiples.size());
    for (const Poly& multiple : multiples) terms.push_back(naming_(RationalFunction(multiple)));
    return fmt::format(
        "Each term that is not zero is a polynomial times {}Without that factor the equation reads "
        "{}which is true.",
        page_.shown(plain(operands[0] * RationalFunction(1, multiples[0])), "."),
        page_.shown(equation(combined(Op::add, terms), number_node(0)), ","));
  }

  [[nodiscard]] std::string recurrences(const Combination& difference) const {
    std::set<ProofPage::Fact> facts = step_.grounds.facts;
    std::erase_if(facts, [&](const auto& fact) {
      return !is_recurrence(fact) && fact.kind != ProofPage::Fact::Kind::table;
    });
    const std::string sources = recurrences_text(page_, facts, difference);
    return sources.empty() ? "writing out the sums" : sources;
  }

  [[nodiscard]] std::string induction(const Combination& difference) const {
    const std::string Z = page_.fresh_name("ZYX");
    const int variable = step_.split.variable;
    const bool is_whole =
        step_.sides[0].bottom.as_rational() == 1 && step_.sides[1].bottom.as_rational() == 1;
    const Poly first = step_.box.region[variable].first;
    std::vector<std::string> bases;
    for (int i = 0; i + 1 < std::ssize(step_.recurrence); ++i)
      bases.push_back(page_.math(
          comparison_with_zero(Op::equal,
                               naming_.renamed(Poly::variable(variable) - first - i).top(), names_)
              .value()));
    return fmt::format(
        "Let {} be {}. By {}, {}The first coefficient is never zero here, so by induction it is "
        "enough that {} is zero at {}, which {} settled below.",
        page_.math(recurrence_node({1}, Z, step_.box.values, variable, naming_)),
        is_whole ? "the left side minus the right"
                 : "the numerator " + page_.math(plain(difference)) + " of their difference",
        recurrences(difference),
        page_.shown(
            equation(recurrence_node(step_.recurrence, Z, step_.box.values, variable, naming_),
                     number_node(0)),
            "."),
        page_.math(symbol(Z)), listing(bases), bases.size() > 1 ? "are" : "is");
  }

  [[nodiscard]] std::string sign_of(const Combination& difference) const {
    constexpr std::array kSignNames = {"",         "negative",   "zero",           "never positive",
                                       "positive", "never zero", "never negative", "never zero"};
    const proof::SignReason reason = proof::reason_for_sign(difference, step_.box.region);
    const std::string D = page_.fresh_name("DYX");
    std::string text =
        fmt::format("The left side minus the right has the sign of {}which is {}",
                    page_.shown(reason.steps.empty() ? plain(difference)
                                                     : equation(symbol(D + '1'), plain(difference)),
                                ","),
                    kSignNames.at(reason.signs));
    if (reason.steps.empty())
      return text + (difference.terms().size() > 1 ? " term by term." : " factor by factor.");
    const int variable = proof::listed(difference.variables())[0];
    text += " by induction: it starts so";
    for (std::size_t i = 1; i <= reason.steps.size(); ++i) {
      const auto& [ratio, rest] = reason.steps[i - 1];
      const auto at = [&](int shift) {
        std::vector<Node> values;
        values.reserve(step_.box.values.size());
        for (const Poly& value : step_.box.values)
          values.push_back(naming_(value.shifted(variable, shift)));
        return proof::named_call(D + std::to_string(i), values);
      };
      text += fmt::format(
          ", and {} is {}{}",
          page_.math(proof::sum_node({at(1), naming_(proof::Term{-ratio}, {{at(0), 1}})})),
          page_.shown(equation(symbol(D + std::to_string(i + 1)), plain(rest)), ","),
          i < reason.steps.size() ? "which starts so too" : "in which no term has the other sign");
    }
    return text + '.';
  }

  const ProofPage& page_;
  const Node& claim_;
  const proof::Step& step_;
  proof::Naming naming_;  // Of the box's variables.
  proof::Naming names_;   // Of the claim's.
  proof::Binomials binomials_;
};

}  // namespace

std::string argument_for(const ProofPage& page, const proof::Derivation& derivation,
                         const proof::Step& step, bool cites_lemmas) {
  return CaseTeller(page, derivation, step).argument(cites_lemmas);
}

}  // namespace ringstat::io
