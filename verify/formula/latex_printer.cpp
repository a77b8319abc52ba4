// Formulas as LaTeX.
#include <fmt/ranges.h>

#include <boost/algorithm/string/replace.hpp>
#include <span>

#include "base/ascii.hpp"
#include "base/numbers.hpp"
#include "formula/nodes.hpp"
#include "formula/printer.hpp"

namespace ringstat {
namespace {

// In symbols. A longer quotient gets a slash, after which the line can break.
constexpr std::size_t kLongestFraction = 40;

// Roughly: commands, braces, spaces and marks do not count.
std::size_t symbols_in(std::string_view latex) {
  std::size_t count = 0;
  bool is_in_command = false;
  for (const unsigned char own : latex) {
    const bool is_counted = !is_in_command || !ascii::is_letter_or_digit(own);
    if (is_counted &&
        std::string_view("{} ^_,\\").find(static_cast<char>(own)) == std::string_view::npos)
      ++count;
    is_in_command = own == '\\' || !is_counted;
  }
  return count;
}

bool is_tall(const Node& node) {
  return contains_any(node, {Op::sum, Op::product, Op::binomial, Op::reciprocal});
}

// A sum or a product would take in the factors after it, so it binds as a product does.
std::string latex_operand(const Node& node, Binding needed) {
  const Binding own = is_any(node, {Op::sum, Op::product}) ? Binding::product : binding_of(node);
  if (own >= needed) return to_latex(node);
  return is_tall(node) ? "\\Bigl(" + to_latex(node) + "\\Bigr)" : '(' + to_latex(node) + ')';
}

std::string latex_list(const Node& node, std::string_view separator,
                       Binding needed = Binding::sum) {
  std::vector<std::string> items;
  items.reserve(node.args.size());
  for (const Node& arg : node.args) items.push_back(latex_operand(arg, needed));
  return fmt::format("{}", fmt::join(items, separator));
}

std::string latex_name(const std::string& name) {
  return name.size() == 1
             ? name
             : "\\mathit{" + boost::algorithm::replace_all_copy(name, "_", "\\_") + '}';
}

std::string latex_terms(const Node& node) {
  std::string text = to_latex(node.args[0]);
  for (std::size_t i = 1; i < node.args.size(); ++i) {
    const bool is_taken = node.args[i].op == Op::negate;
    text += (is_taken ? " - " : " + ") +
            latex_operand(is_taken ? node.args[i].args[0] : node.args[i], Binding::product);
  }
  return text;
}

std::string latex_factors(const std::vector<const Node*>& factors) {
  if (factors.size() == 1) return to_latex(*factors[0]);
  std::string text;
  for (const Node* factor : factors) {
    const bool may_run_on = factor == factors.back() && is_any(*factor, {Op::sum, Op::product});
    const std::string own = latex_operand(*factor, may_run_on ? Binding::product : Binding::power);
    // A line may break after a bracket, but not within a monomial.
    if (!text.empty() && ascii::is_digit(own[0])) {
      text += " \\cdot ";
    } else if (!text.empty()) {
      text += text.back() == ')' || text.back() == '}' ? "\\allowbreak\\," : "\\,";
    }
    text += own;
  }
  return text.empty() ? "1" : text;
}

std::string latex_product(const Node& node) {
  std::vector<const Node*> above;
  std::vector<const Node*> below;
  for (const Node& arg : node.op == Op::multiply ? std::span(node.args) : std::span(&node, 1))
    arg.op == Op::reciprocal ? below.push_back(arg.args.data()) : above.push_back(&arg);
  std::string top = latex_factors(above);
  if (below.empty()) return top;
  const std::string bottom = latex_factors(below);
  if (std::max(symbols_in(top), symbols_in(bottom)) <= kLongestFraction)
    return fmt::format("\\frac{{{}}}{{{}}}", top, bottom);
  return fmt::format(R"(\bigl[{}\bigr]\big/\allowbreak\bigl[{}\bigr])", top, bottom);
}

}  // namespace

std::string to_latex(const Node& node) {
  constexpr std::array<std::string_view, 6> kLatexRelations = {" = ",    " \\ne ", " < ",
                                                               " \\le ", " > ",    " \\ge "};
  const auto arg = [&](std::size_t i) { return to_latex(node.args[i]); };
  const auto atom = [&] { return latex_operand(node.args[0], Binding::atom); };
  switch (node.op) {
    case Op::number:
      return is_whole(node.value) ? to_text(node.value) : '(' + to_text(node.value) + ')';
    case Op::variable:
      return latex_name(node.name) + (node.args.empty() ? "" : '(' + latex_list(node, ", ") + ')');
    case Op::add: return latex_terms(node);
    case Op::negate: return '-' + latex_operand(node.args[0], Binding::product);
    case Op::multiply:
    case Op::reciprocal: return latex_product(node);
    case Op::power:
      return fmt::format(node.args[0].op == Op::binomial ? fmt::runtime("{}^{{{}}}")
                                                         : fmt::runtime("{}{{}}^{{{}}}"),
                         atom(), arg(1));
    case Op::binomial: return fmt::format("{{{} \\choose {}}}", arg(0), arg(1));
    case Op::factorial:
      return (node.args[0].op == Op::factorial ? '(' + arg(0) + ')' : atom()) + '!';
    case Op::harmonic:
      return fmt::format("H_{{{}}}{}", arg(0), node.args.size() > 1 ? "^{(" + arg(1) + ")}" : "");
    case Op::fibonacci: return "F_{" + arg(0) + '}';
    case Op::lucas: return "L_{" + arg(0) + '}';
    case Op::catalan: return "C_{" + arg(0) + '}';
    case Op::floor: return "\\left\\lfloor " + arg(0) + "\\right\\rfloor ";
    case Op::ceil: return "\\left\\lceil " + arg(0) + "\\right\\rceil ";
    case Op::abs: return '|' + arg(0) + '|';
    case Op::min: return "\\min(" + latex_list(node, ", ") + ')';
    case Op::max: return "\\max(" + latex_list(node, ", ") + ')';
    case Op::mod: return '(' + latex_list(node, " \\bmod ", Binding::atom) + ')';
    case Op::sum:
    case Op::product:
      return fmt::format("\\{}_{{{}={}}}^{{{}}} {}", node.op == Op::sum ? "sum" : "prod",
                         latex_name(node.name), arg(0), arg(1),
                         latex_operand(node.args[2], Binding::product));
    case Op::average:
      return fmt::format("{0}\\langle {2} {1}\\rangle_{{{3}}}",
                         is_tall(node.args[1]) ? "\\Bigl" : "",
                         is_tall(node.args[1]) ? "\\Bigr" : "", arg(1), arg(0));
    case Op::steady_average: return fmt::format("G[{}; {}]", arg(1), arg(0));
    case Op::steady_share: return "g(" + latex_list(node, "; ") + ')';
    case Op::count: return "M(" + latex_list(node, "; ") + ')';
    case Op::share: return "f(" + latex_list(node, "; ") + ')';
    case Op::branches_of_A: return fmt::format("n({}; A({}))", arg(0), arg(1));
    case Op::branches_of_D: return fmt::format("n({}; D({}))", arg(0), arg(1));
    case Op::congruent: return fmt::format(R"({} \equiv {} \pmod{{{}}})", arg(0), arg(1), arg(2));
    case Op::odd: return "\\mbox{odd }" + atom();
    case Op::even: return "\\mbox{even }" + atom();
    case Op::negation: return "\\mbox{not }" + latex_operand(node.args[0], Binding::sum);
    case Op::all: return latex_list(node, "\\mbox{ and }", Binding::truth);
    case Op::any: return latex_list(node, "\\mbox{ or }", Binding::all);
    case RINGSTAT_ANY_RELATION: break;
  }
  return latex_list(node, kLatexRelations.at(relation_index(node.op)));
}

std::string to_latex(const Statement& statement) {
  std::string text = to_latex(statement.claim);
  for (const Domain& domain : domains_of(statement)) {
    const std::string name = latex_name(domain.name);
    const std::string first = domain.first ? to_latex(*domain.first) : "p_{\\min}";
    const std::string last = domain.last ? to_latex(*domain.last) : "p_{\\max}";
    text += ",\\quad " + (domain.has_end() ? fmt::format("{} \\le {} \\le {}", first, name, last)
                                           : fmt::format("{} \\ge {}", name, first));
  }
  for (const Node& condition : statement.conditions) {
    const bool is_parity =
        is_any(condition, {Op::odd, Op::even}) && condition.args[0].op == Op::variable;
    text += ",\\quad\\mbox{if }" +
            (is_parity ? to_latex(condition.args[0]) +
                             (condition.op == Op::odd ? "\\mbox{ odd}" : "\\mbox{ even}")
                       : to_latex(condition));
  }
  return text;
}

}  // namespace ringstat
