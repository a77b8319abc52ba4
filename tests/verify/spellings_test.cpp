// Random formulas, each written in many ways. A spelling has the value of its formula, or is
// refused.
#include <fmt/format.h>

#include <map>

#include "formula/evaluator.hpp"
#include "formula/nodes.hpp"
#include "formula/printer.hpp"
#include "notation/parser.hpp"
#include "support/testing.hpp"

namespace ringstat::test {
namespace {

enum class Dialect : std::uint8_t { plain, pdf, latex, mathematica, python };

// How tightly a spelling holds together.
enum class Hold : std::uint8_t { terms, factors, sign, power, atom };

struct Spelt {
  std::string text;
  Hold hold = Hold::atom;
};

int draw_below(int end) { return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(0, end)); }

template <class T>
T one_of(std::initializer_list<T> choices) {
  return choices.begin()[draw_below(static_cast<int>(choices.size()))];
}

Node random_formula(int depth, std::vector<std::string> scope) {
  const auto part = [&] { return random_formula(draw_below(depth), scope); };
  const auto small = [] { return number_node(draw_below(4)); };
  if (depth == 0) {
    const std::string name = scope[draw_below(static_cast<int>(scope.size()))];
    const std::size_t slot = scope.rend() - std::find(scope.rbegin(), scope.rend(), name) - 1;
    return one_of({small(), number_node(one_of({12, 345, 1000})), number_node(fraction(1, 4)),
                   variable_node(name, slot), variable_node(name, slot)});
  }
  const Op op = one_of({Op::add, Op::add, Op::multiply, Op::multiply, Op::reciprocal, Op::negate,
                        Op::power, Op::power, Op::factorial, Op::floor, Op::abs, Op::mod,
                        Op::binomial, Op::count, Op::average, Op::sum, Op::product});
  switch (op) {
    case Op::add:
      return applied(op, part(), draw_below(2) == 0 ? part() : applied(Op::negate, part()));
    case Op::reciprocal: return quotient(part(), part());
    case Op::multiply:
    case Op::mod: return applied(op, part(), part());
    case Op::power:
    case Op::binomial: return applied(op, part(), draw_below(2) == 0 ? small() : part());
    case Op::count: return applied(op, part(), size_node());
    case Op::average:
    case Op::sum:
    case Op::product: {
      std::vector<Node> args =
          op == Op::average ? std::vector{size_node()} : std::vector{small(), small()};
      scope.emplace_back(op == Op::average ? "p" : one_of({"k", "i", "p"}));
      args.push_back(part());
      return binder(op, scope.back(), scope.size() - 1, std::move(args));
    }
    default: return applied(op, part());
  }
}

// Leaves out every bracket that the dialect's own rules allow it to.
class Speller {
 public:
  explicit Speller(Dialect dialect) : dialect_(dialect) {}

  Spelt spell(const Node& node) {
    switch (node.op) {
      case Op::number: return {number(node)};
      case Op::variable: return {node.name};
      case Op::negate: return {minus() + operand(node.args[0], Hold::sign), Hold::sign};
      case Op::add: return terms(node);
      case Op::multiply: return node.args[1].op == Op::reciprocal ? division(node) : factors(node);
      case Op::power: return raised(node);
      case Op::factorial:
        if (dialect_ == Dialect::python) return filled("math.factorial({})", node);
        return {operand(node.args[0], Hold::atom) + '!', Hold::power};
      case Op::sum:
      case Op::product: return series(node);
      case Op::average:
        return {fmt::format(fmt::runtime(pattern_for(node.op)), spell(node.args[1]).text)};
      default: return filled(pattern_for(node.op), node);
    }
  }

 private:
  [[nodiscard]] const char* pattern_for(Op op) const {
    static const std::map<Op, std::array<std::vector<const char*>, 5>> patterns = {
        {Op::floor,
         {{{"floor({})"},
           {"⌊{}⌋"},
           {R"(\lfloor {} \rfloor )", R"(\left\lfloor {}\right\rfloor )"},
           {"Floor[{}]"},
           {"(({})//1)"}}}},
        {Op::abs,
         {{{"abs({})"}, {"abs ({})"}, {"|{}|", R"(\left|{}\right|)"}, {"Abs[{}]"}, {"abs({})"}}}},
        {Op::mod,
         {{{"mod({}, {})"},
           {"mod({},{})"},
           {R"((({})\bmod({})))"},
           {"Mod[{},{}]"},
           {"(({}) % ({}))"}}}},
        {Op::binomial,
         {{{"binomial({},{})"},
           {"C({}, {})"},
           {R"(\binom{{{}}}{{{}}})", R"({{{} \choose {}}})"},
           {"Binomial[{}, {}]"},
           {"comb({}, {})"}}}},
        {Op::count,
         {{{"M({})", "M({};{})"},
           {"𝑀\u2061({})"},
           {R"(\,M\left({};{}\right))"},
           {"M[{}, {}]"},
           {"M({})"}}}},
        {Op::average,
         {{{"E[{}]", "<{}>"},
           {"⟨{}⟩"},
           {R"(\langle {}\rangle )", R"(\left<{}\right>_L )"},
           {"E[{}]"},
           {"E[{}]"}}}}};
    const std::vector<const char*>& choices = patterns.at(op)[static_cast<std::size_t>(dialect_)];
    return choices[draw_below(static_cast<int>(choices.size()))];
  }

  Spelt filled(const char* pattern, const Node& node) {
    const std::string first = spell(node.args[0]).text;
    return {fmt::format(fmt::runtime(pattern), first, spell(node.args.back()).text)};
  }

  [[nodiscard]] std::string minus() const { return dialect_ == Dialect::pdf ? "−" : "-"; }

  [[nodiscard]] std::string number(const Node& node) const {
    if (node.value != 1000) return to_text(node);
    if (dialect_ == Dialect::latex) return one_of({"1000", "1{,}000", R"(1\,000)"});
    if (dialect_ == Dialect::pdf) return one_of({"1000", "1\u2009000", "1 000"});
    return dialect_ == Dialect::mathematica ? "1000" : one_of({"1000", "1_000", "1e3"});
  }

  std::string operand(const Node& node, Hold needed) {
    const Spelt spelt = spell(node);
    if (spelt.hold >= needed) return spelt.text;
    if (dialect_ != Dialect::latex) return '(' + spelt.text + ')';
    return fmt::format(fmt::runtime(one_of({"({})", R"(\left({}\right))", R"(\big({}\big))"})),
                       spelt.text);
  }

  Spelt terms(const Node& node) {
    const bool subtracts = node.args[1].op == Op::negate;
    const std::string blank = one_of({"", " "});
    std::string text = spell(node.args[0]).text + blank + (subtracts ? minus() : "+") + blank;
    const Spelt last = spell(subtracts ? node.args[1].args[0] : node.args[1]);
    const bool is_big_operator = last.text.starts_with("\\sum") && node.args[1].op == Op::sum;
    return {text + (last.hold > Hold::terms || is_big_operator ? last.text : '(' + last.text + ')'),
            Hold::terms};
  }

  Spelt factors(const Node& node) {
    const std::string left = operand(node.args[0], Hold::factors);
    const std::string right = operand(node.args[1], Hold::power);
    std::string sign = dialect_ == Dialect::python ? "*" : one_of({"*", " * ", " "});
    if (dialect_ == Dialect::pdf) sign = one_of({"×", " · ", " ", "\u2062"});
    if (dialect_ == Dialect::latex) sign = one_of({R"(\cdot )", R"(\times )", R"(\,)", " "});
    // Nobody would write two numbers with only a space between them.
    if (std::isdigit(static_cast<unsigned char>(right[0])) != 0 && (sign == "\\," || sign == " ") &&
        std::isdigit(static_cast<unsigned char>(left.back())) != 0)
      sign = "*";
    return {left + sign + right, Hold::factors};
  }

  Spelt division(const Node& node) {
    const Node& bottom = node.args[1].args[0];
    if (dialect_ == Dialect::latex && draw_below(3) > 0) {
      return {filled(one_of({R"(\frac{{{}}}{{{}}})", R"({{{}\over {}}})"}),
                     {Op::add, {node.args[0], bottom}})
                  .text,
              Hold::power};
    }
    const std::string top = operand(node.args[0], Hold::factors);
    return {top + '/' + operand(bottom, Hold::sign), Hold::factors};
  }

  Spelt raised(const Node& node) {
    const Node& exponent = node.args[1];
    const std::string base = operand(node.args[0], Hold::atom);
    if (dialect_ == Dialect::latex) return {base + "^{" + spell(exponent).text + '}', Hold::power};
    if (dialect_ == Dialect::pdf && node.args[0].op != Op::power && exponent.op == Op::number &&
        exponent.value < 4 && is_whole(exponent.value)) {
      constexpr std::array kDigits = {"⁰", "¹", "²", "³"};
      return {base + kDigits.at(numerator(exponent.value).convert_to<std::size_t>())};
    }
    return {base + (dialect_ == Dialect::python ? "**" : "^") + operand(exponent, Hold::sign),
            Hold::power};
  }

  Spelt series(const Node& node) {
    constexpr std::array kSums = {"sum({0}, {1}, {2}, {3})", "sum({0},{1},{2},{3})",
                                  R"(\sum_{{{0}={1}}}^{{{2}}} {3})", "Sum[{3}, {{{0}, {1}, {2}}}]",
                                  "sum({3} for {0} in range({1}, {2} + 1))"};
    constexpr std::array kProducts = {
        "product({0}, {1}, {2}, {3})", "product({0},{1},{2},{3})", R"(\prod_{{{0}={1}}}^{2} {3})",
        "Product[{3}, {{{0},{1},{2}}}]", "math.prod([{3} for {0} in range({1}, 1 + {2})])"};
    const bool is_open = dialect_ == Dialect::latex;
    const char* pattern =
        (node.op == Op::sum ? kSums : kProducts).at(static_cast<std::size_t>(dialect_));
    return {
        fmt::format(fmt::runtime(pattern), node.name, to_text(node.args[0]), to_text(node.args[1]),
                    operand(node.args[2], is_open ? Hold::factors : Hold::terms)),
        is_open ? Hold::terms : Hold::atom};
  }

  Dialect dialect_;
};

std::optional<Rational> value_in_one_case(const Node& node) {
  static CountTables tables;
  Evaluator evaluator(tables);
  evaluator.set(kSizeSlot, 7);
  evaluator.set(kMinimaSlot, 3);
  try {
    return evaluator.value(node);
  } catch (const InputError&) {
    return {};
  }
}

}  // namespace

TEST_CASE("every spelling of a formula has its value, or is refused", "[formula]") {
  constexpr int kSpellings = 15;
  int read = 0;
  int refused = 0;
  for_random_cases("and its reading parses back to the same tree", [&] {
    const Node formula = random_formula(4, {"L", "p"});
    const std::optional<Rational> value = value_in_one_case(formula);
    RC_PRE(value.has_value());
    for (int i = 0; i < kSpellings; ++i) {
      const auto dialect = static_cast<Dialect>(i % 5);
      const std::string text = Speller(dialect).spell(formula).text +
                               (dialect == Dialect::latex ? R"( \le 0)" : " <= 0") +
                               one_of({"", " for L = 3..", ", odd L, n = -1..2",
                                       " if not p > 2 or even L + 1 when p < 9"});
      RC_LOG() << text << '\n';
      Statement statement;
      if (!refusal([&] { return statement = parse_statement(text); }).empty()) {
        ++refused;
        continue;
      }
      ++read;
      RC_ASSERT(value_in_one_case(statement.claim.args.at(0)) == value);
      const Statement again = parse_statement(to_text(statement));
      RC_ASSERT(
          (std::tie(again.claim, again.conditions, again.sizes, again.parameters) ==
           std::tie(statement.claim, statement.conditions, statement.sizes, statement.parameters)));
    }
  });
  CHECK(read > 9 * refused);
}

}  // namespace ringstat::test
