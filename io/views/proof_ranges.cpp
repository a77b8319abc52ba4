// The range of a case, which the prover holds as a box, written in the claim's own variables.
#include <fmt/format.h>

#include "algebra/matrices.hpp"
#include "formula/nodes.hpp"
#include "views/proof_page.hpp"

namespace ringstat::io {
namespace {

using proof::Poly;

// The linear form is zero, at least zero, or a multiple of the modulus.
struct Condition {
  Op relation;
  Poly linear;
  Integer modulus{};
};

// Each equation takes one variable out of the other conditions.
void eliminate_fixed(std::vector<Condition>& conditions) {
  for (const Condition& fixed : conditions) {
    if (fixed.relation != Op::equal) continue;
    const std::vector<int> variables = proof::listed(fixed.linear.variables());
    const auto own =
        std::ranges::find_if(variables, [&](int i) { return abs(fixed.linear.slope(i)) == 1; });
    for (Condition& other : conditions) {
      if (own != variables.end() && &other != &fixed)
        other.linear = other.linear -
                       fixed.linear * Integer(other.linear.slope(*own) * fixed.linear.slope(*own));
    }
  }
}

// Empty if it says nothing.
std::optional<Node> node_of(Condition condition, const proof::Naming& names) {
  auto& [relation, linear, modulus] = condition;
  if (relation == Op::congruent) {
    std::vector<Monomial> terms = (linear * Integer(linear.first_coefficient().sign())).monomials();
    for (Monomial& term : terms) term.coefficient %= modulus;
    const Poly rest(terms);
    if (rest.is_constant()) return {};
    return applied(relation, names(rest - rest.constant_term()),
                   number_node((modulus - rest.constant_term()) % modulus), number_node(modulus));
  }
  if (linear.is_constant()) return {};
  linear = proof::floor_of(linear, (linear - linear.constant_term()).content());
  if (linear.first_coefficient() < 0) {
    linear = -linear;
    if (relation == Op::at_least) relation = Op::at_most;
  }
  Poly left;
  for (const int variable : proof::listed(linear.variables())) {
    if (linear.slope(variable) > 0) left = left + Poly::variable(variable) * linear.slope(variable);
  }
  return applied(relation, names(left), names(left - linear));
}

}  // namespace

proof::Naming naming_in(const ProofPage& page, const proof::Box& box,
                        std::vector<std::string> variables) {
  const int count = box.region.box_variables();
  Matrix<RationalFunction> slopes(count);
  for (int i = 0; i < count; ++i) {
    for (int j = 0; j < count; ++j) slopes[i].emplace_back(Poly(box.values[i].slope(j)));
  }
  const Matrix<RationalFunction> inverse = inverse_of(slopes).value();
  proof::Naming::Forms forms;
  for (int j = 0; j < count; ++j) {
    RationalFunction& form = forms.emplace_back(j, 0).second;
    for (int i = 0; i < count; ++i)
      form = form + inverse[j][i] * (Poly::variable(i) - box.values[i].constant_term());
  }
  const std::string product_index = page.fresh_name("jirq", variables);
  variables.resize(kMostVariables, product_index);
  return {&page.proof, variables, forms};
}

std::string values_text(const ProofPage& page, const std::string& variable,
                        const std::set<Integer>& values) {
  constexpr std::size_t kMostListed = 6;
  std::vector<std::string> items;
  for (const Integer& value : values) {
    const Node number = number_node(value);
    items.push_back(page.math(items.empty() ? equation(symbol(variable), number) : number));
  }
  if (values.size() > kMostListed && *values.rbegin() - *values.begin() < values.size())
    return fmt::format("{} to {}", items.front(), items.back());
  return listing(items);
}

std::optional<Node> comparison_with_zero(Op relation, const Poly& linear,
                                         const proof::Naming& names) {
  return node_of({relation, linear}, names);
}

std::string range_text(const ProofPage& page, const proof::Box& box,
                       const std::vector<std::string>& variables) {
  const proof::Naming naming = naming_in(page, box, variables);
  std::vector<Condition> all;
  for (int i = 0; i < box.region.box_variables(); ++i) {
    const auto& [first, last] = box.region[i];
    const Poly own = Poly::variable(i);
    all.push_back({last == first ? Op::equal : Op::at_least, naming.renamed(own - first).top()});
    if (last == first) continue;
    if (last) all.push_back({Op::at_least, naming.renamed(*last - own).top()});
    const RationalFunction form = naming.renamed(own);
    all.push_back({Op::congruent, form.top(), form.bottom().constant_term()});
  }
  eliminate_fixed(all);
  std::vector<std::string> parts;
  for (const Condition& condition : all) {
    const std::optional<Node> node = node_of(condition, {&page.proof, variables, {}});
    if (!node) continue;
    std::string part = page.math(*node);
    if (std::ranges::count(parts, part) == 0) parts.push_back(std::move(part));
  }
  return listing(parts);
}

}  // namespace ringstat::io
