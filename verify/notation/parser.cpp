#include "notation/parser.hpp"

#include <algorithm>

#include "exact/numbers.hpp"
#include "model/refuse.hpp"
#include "notation/grammar.hpp"
#include "notation/spelling.hpp"

namespace ringstat {
namespace {

using Parsed = tao::pegtl::parse_tree::node;

Node combined(Op op, std::vector<Node> args) {
  Node node{op, std::move(args)};
  for (const Node& arg : node.args) node.reads |= arg.reads;
  return node;
}

// An initializer list would copy the subtrees.
template <class... Nodes>
Node applied(Op op, Nodes... args) {
  std::vector<Node> list;
  (list.push_back(std::move(args)), ...);
  return combined(op, std::move(list));
}

// Resolves names, and checks that numbers and truths stand where they belong.
class Builder {
 public:
  Builder(const SourceText& text, const std::vector<VariableRange>& parameters) : text_(text) {
    for (const VariableRange& parameter : parameters) scope_.push_back(parameter.name);
  }

  Node truth(const Parsed& parsed) {
    if (parsed.is_type<grammar::Comparison>()) return comparison(parsed);
    if (parsed.is_type<grammar::Odd>()) return applied(Op::odd, number(*parsed.children[0]));
    if (parsed.is_type<grammar::Even>()) return applied(Op::even, number(*parsed.children[0]));
    if (parsed.is_type<grammar::Negation>())
      return applied(Op::negation, truth(*parsed.children[0]));
    const bool is_all = parsed.is_type<grammar::Conjunction>();
    if (!is_all && !parsed.is_type<grammar::Disjunction>()) {
      static_cast<void>(number(parsed));  // A misspelt name is the likelier fault.
      text_.refuse_at(end_of(parsed), "expected a comparison, such as == or <=");
    }
    std::vector<Node> args;
    for (const auto& child : parsed.children) args.push_back(truth(*child));
    return combined(is_all ? Op::all : Op::any, std::move(args));
  }

 private:
  static std::size_t end_of(const Parsed& parsed) {
    return parsed.has_content() ? parsed.end().byte : end_of(*parsed.children.back());
  }

  [[noreturn]] void refuse_at(const Parsed& parsed, std::string_view message) const {
    text_.refuse_at(parsed.begin().byte, message);
  }

  Node comparison(const Parsed& parsed) {
    std::vector<Node> links;
    for (std::size_t i = 1; i < parsed.children.size(); i += 2) {
      const std::string_view* const relation =
          std::ranges::find(kRelations, parsed.children[i]->string_view());
      const auto index = relation == kRelations.end() ? 0 : relation - kRelations.begin();  // "=".
      Node left = links.empty() ? number(*parsed.children[0]) : links.back().args[1];
      links.push_back(applied(static_cast<Op>(static_cast<int>(Op::equal) + index), std::move(left),
                              number(*parsed.children[i + 1])));
    }
    return links.size() == 1 ? std::move(links[0]) : combined(Op::all, std::move(links));
  }

  std::vector<Node> numbers(const Parsed& parsed, std::size_t first = 0) {
    std::vector<Node> args;
    for (std::size_t i = first; i < parsed.children.size(); ++i)
      args.push_back(number(*parsed.children[i]));
    return args;
  }

  Node number(const Parsed& parsed) {
    if (parsed.is_type<grammar::Number>()) return literal(parsed);
    if (parsed.is_type<grammar::Name>()) return variable(parsed);
    if (parsed.is_type<grammar::Sum>()) return combined(Op::add, numbers(parsed));
    if (parsed.is_type<grammar::Product>()) return product(parsed);
    if (parsed.is_type<grammar::Juxtaposed>()) return number(*parsed.children[0]);
    if (parsed.is_type<grammar::Divisor>()) return combined(Op::reciprocal, numbers(parsed));
    if (parsed.is_type<grammar::Power>()) return combined(Op::power, numbers(parsed));
    if (parsed.is_type<grammar::Factorial>())
      return applied(Op::factorial, number(*parsed.children[0]));
    if (parsed.is_type<grammar::Average>()) return average(parsed);
    if (parsed.is_type<grammar::Branches>()) return branches(parsed);
    if (parsed.is_type<grammar::Call>()) return call(parsed);
    if (parsed.is_type<grammar::Negative>() || parsed.is_type<grammar::Subtrahend>()) {
      return combined(Op::negate, numbers(parsed));
    }
    refuse_at(parsed, "expected a number here, not a comparison");
  }

  [[nodiscard]] Node literal(const Parsed& parsed) const {
    const std::optional<Rational> value = parse_decimal(parsed.string_view());
    if (!value) refuse_at(parsed, "this number's exponent is too large (the limit is 9999)");
    return {.op = Op::number, .value = *value};
  }

  [[nodiscard]] Node slot_reader(std::size_t slot) const {
    return {.op = Op::variable, .name = scope_[slot], .slot = slot, .reads = SlotSet().set(slot)};
  }

  [[nodiscard]] Node variable(const Parsed& parsed) const {
    const auto found = std::find(scope_.rbegin(), scope_.rend(), parsed.string_view());
    if (found == scope_.rend()) refuse_name(parsed);
    return slot_reader(scope_.rend() - found - 1);
  }

  [[noreturn]] void refuse_name(const Parsed& parsed) const {
    const std::string name = parsed.string();
    std::vector<std::string_view> known(scope_.begin(), scope_.end());
    for (const Function& function : kFunctions) {
      if (function.name == name) refuse_at(parsed, fmt::format("expected {}", function.usage));
      known.push_back(function.name);
    }
    if (name == "E") refuse_at(parsed, "expected E[...], with square brackets");
    const std::string_view nearest = nearest_name(name, known);
    if (nearest == name)
      refuse_at(parsed, fmt::format("'{}' is a variable, and takes no arguments", name));
    refuse_at(
        parsed,
        fmt::format(
            "unknown name '{:.40}'; did you mean '{}'?{}", name, nearest,
            name.size() == 1 ? fmt::format(" Or give it a range, as in --for {}=0..8", name) : ""));
  }

  Node product(const Parsed& parsed) {
    for (std::size_t i = 1; i < parsed.children.size(); ++i) {
      // Papers read a/bc as a/(bc), and computer algebra as (a/b)c.
      if (parsed.children[i - 1]->is_type<grammar::Divisor>() &&
          parsed.children[i]->is_type<grammar::Juxtaposed>()) {
        refuse_at(*parsed.children[i], "a/bc is ambiguous; write a/(bc) or a/b * c");
      }
    }
    return combined(Op::multiply, numbers(parsed));
  }

  Node binding(Op op, std::string name, std::vector<Node> args, const Parsed& term) {
    const std::size_t slot = scope_.size();
    scope_.push_back(name);
    args.push_back(number(term));
    scope_.pop_back();
    Node node = combined(op, std::move(args));
    node.name = std::move(name);
    node.slot = slot;
    node.reads.reset(slot);
    return node;
  }

  Node average(const Parsed& parsed) {
    std::vector<Node> size = numbers(parsed, 1);
    if (size.empty()) size.push_back(slot_reader(kSizeSlot));
    return binding(Op::average, "p", std::move(size), *parsed.children[0]);
  }

  Node branches(const Parsed& parsed) {
    const std::string_view root = parsed.children[1]->string_view();
    if (root != "A" && root != "D") refuse_at(*parsed.children[1], "expected A(r) or D(r)");
    return applied(root == "A" ? Op::branches_of_A : Op::branches_of_D, number(*parsed.children[0]),
                   number(*parsed.children[2]));
  }

  Node call(const Parsed& parsed) {
    const Function* const function =
        std::ranges::find(kFunctions, parsed.children[0]->string_view(), &Function::name);
    const std::size_t count = parsed.children.size() - 1;
    if (function == kFunctions.end() || count < function->fewest_args ||
        count > function->most_args) {
      refuse_name(*parsed.children[0]);
    }
    if (function->op == Op::sum || function->op == Op::product) {
      const Parsed& index = *parsed.children[1];
      if (!index.is_type<grammar::Name>() || index.string_view() == "L") {
        refuse_at(index, fmt::format("expected a name other than L, as in {}", function->usage));
      }
      std::vector<Node> ends;
      for (const std::size_t i : {2, 3}) ends.push_back(number(*parsed.children[i]));
      return binding(function->op, index.string(), std::move(ends), *parsed.children[4]);
    }
    std::vector<Node> args = numbers(parsed, 1);
    if (count == 1 && (function->op == Op::count || function->op == Op::share))
      args.push_back(slot_reader(kSizeSlot));
    return combined(function->op, std::move(args));
  }

  const SourceText& text_;
  std::vector<std::string> scope_ = {"L", "p"};
};

VariableRange range_from(const Parsed& parsed, const SourceText& text) {
  const auto end = [&](const Parsed& digits) {
    const Rational value = parse_decimal(digits.string_view()).value_or(0);
    if (abs(value) > 1'000'000'000)
      text.refuse_at(digits.begin().byte, "this end is too large (the limit is 1e9)");
    return numerator(value).convert_to<std::int64_t>();
  };
  VariableRange range{parsed.children[0]->string(), end(*parsed.children[1])};
  if (parsed.children.size() > 2) range.last = end(*parsed.children[2]);
  return range;
}

void require_usable(const VariableRange& range) {
  if (range.last && *range.last < range.first) {
    refuse("the range {} = {}..{} is empty", range.name, range.first, *range.last);
  }
  if (range.name == "L") return;
  if (range.name == "p")
    refuse("p runs over 1..floor(L/2); narrow it with a condition, as in 'if p <= 3'");
  if (!range.last) refuse("the range of {0} needs an end, as in {0} = 0..8", range.name);
}

}  // namespace

Statement parse_statement(std::string_view text, const std::vector<VariableRange>& parameters) {
  const SourceText source(text);
  grammar::Input input(source);
  const auto tree = tao::pegtl::parse_tree::parse<grammar::Whole, grammar::Selector>(input);

  std::vector<VariableRange> ranges = parameters;
  for (const auto& child : tree->children) {
    if (child->is_type<grammar::Range>()) ranges.push_back(range_from(*child, source));
  }
  Statement statement;
  for (const VariableRange& range : ranges) {
    require_usable(range);
    std::erase_if(statement.parameters,
                  [&](const VariableRange& other) { return other.name == range.name; });
    if (range.name == "L") {
      statement.sizes = range;
    } else {
      statement.parameters.push_back(range);
    }
    if (statement.parameters.size() > kMostParameters)
      refuse("a formula may have at most {} parameters", kMostParameters);
  }
  Builder builder(source, statement.parameters);
  statement.claim = builder.truth(*tree->children[0]);
  for (std::size_t i = 1; i < tree->children.size(); ++i) {
    if (!tree->children[i]->is_type<grammar::Range>())
      statement.conditions.push_back(builder.truth(*tree->children[i]));
  }
  return statement;
}

}  // namespace ringstat
