#include "notation/builder.hpp"

#include <fmt/format.h>

#include "base/ascii.hpp"
#include "base/numbers.hpp"
#include "formula/nodes.hpp"
#include "notation/functions.hpp"
#include "notation/macros.hpp"
#include "notation/sequences.hpp"
#include "notation/spelling.hpp"

namespace ringstat {
namespace {

// Each // or % makes the tree one deeper, with no bracket for the grammar to count.
constexpr int kMostRemaindersInARow = 8;
constexpr std::size_t kMostPostfixes = 3;

bool divides(const Phrase& factor) {
  return factor.form == Form::divisor || factor.form == Form::floor_divisor ||
         factor.form == Form::modulus;
}

}  // namespace

std::string objection_to_name(std::string_view name) {
  const auto is_in_name = [](unsigned char c) { return c == '_' || ascii::is_letter_or_digit(c); };
  if (name.empty() || !std::ranges::all_of(name, is_in_name) || ascii::is_digit(name[0]) ||
      kind_of(name) == Token::Kind::keyword)
    return fmt::format("'{:.40}' cannot be the name of a variable", name);
  if (is_own_function(name) || name == "E")
    return fmt::format("'{}' is the name of a function; give the variable another", name);
  return {};
}

bool is_evidently_whole(const Node& node) {
  if (node.op == Op::number) return is_whole(node.value);
  if (node.op == Op::power)
    return is_evidently_whole(node.args[0]) &&
           (node.args[1].op == Op::number || node.args[1] == size_node());
  if (is_any(node, {Op::add, Op::negate, Op::multiply, Op::abs, Op::min, Op::max, Op::mod}))
    return std::ranges::all_of(node.args, is_evidently_whole);
  return is_any(node, {Op::variable, Op::binomial, Op::factorial, Op::floor, Op::ceil, Op::count,
                       Op::fibonacci, Op::lucas, Op::catalan});
}

Builder::Builder(const Wording& wording, const std::vector<std::string>& parameters,
                 std::vector<std::string>& warnings)
    : wording_(wording), warnings_(warnings) {
  scope_.insert(scope_.end(), parameters.begin(), parameters.end());
}

std::vector<Node> Builder::numbers(const Phrase& phrase, std::size_t first) {
  std::vector<Node> args;
  for (std::size_t i = first; i < phrase.size(); ++i) args.push_back(number(phrase[i]));
  return args;
}

Node Builder::number(const Phrase& phrase) {
  switch (phrase.form) {
    case Form::number: return literal(phrase);
    case Form::name: return variable(phrase);
    case Form::group:
    case Form::juxtaposed: return number(phrase[0]);
    case Form::bracketed: return bracketed(phrase);
    case Form::sum: return terms(phrase);
    case Form::negative:
    case Form::subtrahend: return applied(Op::negate, number(phrase[0]));
    case Form::product: return factors(phrase);
    case Form::power: return power(phrase);
    case Form::postfixed: return postfixed(phrase);
    case Form::remainder: return remainder(phrase);
    case Form::average: return average(phrase);
    case Form::branches: return branches(phrase);
    case Form::call: return call(phrase);
    case Form::big_operator: return big_operator(phrase);
    case Form::iterator:
    case Form::argument: wording_.refuse_at(phrase, "only a sum or a product runs over a range");
    default: wording_.refuse_at(phrase, "expected a number here, not a comparison");
  }
}

Node Builder::literal(const Phrase& phrase) const {
  const std::string& text = wording_.first_of(phrase).text;
  if (const std::size_t sign = text.find_first_of("+-");
      sign != std::string::npos && std::ranges::count(scope_, text.substr(sign - 1, 1)) > 0) {
    wording_.refuse_at(phrase, "this e may be the variable or a power of ten; write * e, or * 10^");
  }
  const std::optional<Rational> value = parse_decimal(text);
  if (!value) wording_.refuse_at(phrase, "this number's exponent is too large (the limit is 9999)");
  return number_node(*value);
}

Node Builder::variable(const Phrase& phrase) const {
  const auto found = std::find(scope_.rbegin(), scope_.rend(), wording_.first_of(phrase).text);
  if (found == scope_.rend()) refuse_name(phrase);
  return variable_node(*found, scope_.rend() - found - 1);
}

void Builder::refuse_name(const Phrase& phrase) const {
  const std::string& name = wording_.first_of(phrase).text;
  const bool is_variable = std::ranges::count(scope_, name) > 0;
  if (const Function* sequence = is_variable ? nullptr : sequence_with_subscript(name)) {
    if (!wording_.is_second_reading)
      throw UnknownSequenceName{NameSet(scope_.begin(), scope_.end())};
    wording_.refuse_at(phrase,
                       fmt::format("unknown name '{:.40}'; write {}({:.40}) for the sequence", name,
                                   sequence->name, name.substr(2)));
  }
  const Function* function = function_named(name);
  if (function == nullptr && !is_variable) function = sequence_named(name);
  if (function != nullptr && (name != "C" || token_at(wording_.tokens, phrase.end).opens()))
    wording_.refuse_at(phrase, fmt::format("expected {}", function->usage));
  if (name == "E")
    wording_.refuse_at(phrase, fmt::format("expected {}[...], with square brackets",
                                           wording_.first_of(phrase).is_steady ? "G" : "E"));
  if (const std::string_view advice = advice_on(name); !advice.empty())
    wording_.refuse_at(phrase, fmt::format("unknown name '{}'; {}", name, advice));

  std::vector<std::string_view> known(scope_.begin(), scope_.end());
  std::ranges::transform(kFunctions, std::back_inserter(known), &Function::name);
  std::ranges::transform(kSequences, std::back_inserter(known), &Function::name);
  const std::string_view nearest = nearest_name(name, known);
  if (nearest == name)
    wording_.refuse_at(phrase, fmt::format("'{}' is a variable, and takes no arguments", name));
  const std::string range_advice =
      name.size() == 1 ? fmt::format(" Or give it a range, as in --for {}=0..8", name) : "";
  wording_.refuse_at(phrase, fmt::format("unknown name '{:.40}'; did you mean '{}'?{}", name,
                                         nearest, range_advice));
}

Node Builder::terms(const Phrase& phrase) {
  std::vector<Node> args = numbers(phrase);
  require_clear_last_term(phrase, args);
  return combined(Op::add, std::move(args));
}

Node Builder::factors(const Phrase& phrase) {
  std::vector<Node> args;
  int remainders = 0;
  for (std::size_t i = 0; i < phrase.size(); ++i) {
    const Phrase& factor = phrase[i];
    // Papers read a/bc as a/(bc), and computer algebra as (a/b)c.
    if (factor.form == Form::juxtaposed && divides(phrase[i - 1]))
      wording_.refuse_at(factor, "a/bc is ambiguous; write a/(bc) or a/b * c");
    Node operand = number(divides(factor) ? factor[0] : factor);
    if (divides(factor) && factor[0].form == Form::big_operator)
      require_clear_last_factor(factor[0], operand);
    if (factor.form == Form::divisor || factor.form == Form::floor_divisor)
      operand = applied(Op::reciprocal, std::move(operand));
    if (factor.form == Form::modulus)
      operand =
          applied(Op::mod, chain_node(Op::multiply, std::exchange(args, {})), std::move(operand));
    if (i == 0 && operand.op == Op::multiply) {  // (ab)c is abc, and reads better so.
      args = std::move(operand.args);
    } else {
      args.push_back(std::move(operand));
    }
    if (factor.form == Form::floor_divisor) {
      Node whole_part = applied(Op::floor, chain_node(Op::multiply, std::exchange(args, {})));
      args.push_back(std::move(whole_part));
    }
    if (divides(factor) && factor.form != Form::divisor && ++remainders > kMostRemaindersInARow)
      wording_.refuse_at(
          factor, fmt::format("too many of // and % in a row (the limit is {}); add parentheses",
                              kMostRemaindersInARow));
  }
  return chain_node(Op::multiply, std::move(args));
}

Node Builder::power(const Phrase& phrase) {
  const Phrase* exponent = &phrase[1];
  while (exponent->form == Form::negative) exponent = &(*exponent)[0];
  if (exponent->form == Form::postfixed && exponent->back().form == Form::bang)
    wording_.refuse_at(exponent->back(), "a^b! is ambiguous; write (a^b)! or a^(b!)");
  return combined(Op::power, numbers(phrase));
}

Node Builder::postfixed(const Phrase& phrase) {
  Node node = number(phrase[0]);
  for (std::size_t i = 1; i < phrase.size(); ++i) {
    const bool is_bang = phrase[i].form == Form::bang;
    if (phrase[i].form == phrase[i - 1].form || i > kMostPostfixes) {
      wording_.refuse_at(phrase[i],
                         is_bang ? "n!! is ambiguous; write (n!)!, or the product that is meant"
                                 : "a second superscript is ambiguous; write (a^b)^c or a^(b^c)");
    }
    node = is_bang ? applied(Op::factorial, std::move(node))
                   : applied(Op::power, std::move(node), number(phrase[i][0]));
  }
  return node;
}

Node Builder::remainder(const Phrase& phrase) {
  const Phrase& last_factor = phrase[0].form == Form::product ? phrase[0].back() : phrase[0];
  if (phrase[0].form == Form::sum || wording_.first_of(last_factor).is_any({"\\sum", "\\prod"})) {
    wording_.refuse_at(phrase[0].end,
                       "a + b mod m is ambiguous; write mod(a + b, m) or a + mod(b, m)");
  }
  return combined(Op::mod, numbers(phrase));
}

// [x] may group, or mean floor(x). It is accepted if x is whole, so that both agree, or if x is a
// sum of averages, which nobody would round.
Node Builder::bracketed(const Phrase& phrase) {
  Node node = number(phrase[0]);
  const auto has_average = [](const Node& term) {
    return contains_any(term, {Op::average, Op::steady_average});
  };
  if (is_evidently_whole(node) ||
      (node.op == Op::add && std::ranges::all_of(node.args, has_average)))
    return node;
  wording_.refuse_at(phrase, "[x] may be x or its whole part; write (x) or floor(x)");
}

Node Builder::branches(const Phrase& phrase) {
  if (wording_.rule != nullptr)
    wording_.refuse_at(phrase,
                       "n(p; A(r)) and n(p; D(r)) count the paper's trees, and not a rule's");
  const Phrase& root = phrase[phrase.size() - 2];
  if (!wording_.first_of(root).is_any({"A", "D"}))
    wording_.refuse_at(root, "expected A(r) or D(r)");
  Node minima = number(phrase[0]);
  return applied(wording_.first_of(root).is("A") ? Op::branches_of_A : Op::branches_of_D,
                 std::move(minima), number(phrase.back()));
}

Node Builder::call(const Phrase& phrase) {
  const Token& name = wording_.first_of(phrase);
  const Function* function =
      name.names_sequence ? sequence_named(name.text) : function_named(name.text);
  if (function == nullptr || is_truth(function->op)) refuse_name(phrase[0]);
  if (function->op == Op::sum || function->op == Op::product)
    return called_series(phrase, *function);
  const std::size_t count = phrase.size() - 1;
  if (count < function->fewest_args || count > function->most_args) refuse_name(phrase[0]);
  std::vector<Node> args = numbers(phrase, 1);
  if (function->op == Op::reciprocal) return quotient(std::move(args[0]), std::move(args[1]));
  if (count == 1 && (function->op == Op::count || function->op == Op::share))
    args.push_back(implied_size(phrase));
  return combined(name.is_steady ? Op::steady_share : function->op, std::move(args));
}

}  // namespace ringstat
