// The grammar of formulas. It never backtracks over more than a name, so the first failure is the
// place to show.
#pragma once

#include <algorithm>
#include <cctype>
#include <tao/pegtl.hpp>
#include <tao/pegtl/contrib/parse_tree.hpp>

#include "formula/syntax.hpp"
#include "notation/source_text.hpp"

namespace ringstat::grammar {
namespace peg = tao::pegtl;
using peg::at, peg::not_at, peg::one, peg::opt, peg::seq, peg::sor, peg::star;

struct Input : peg::memory_input<> {
  explicit Input(const SourceText& typed) : memory_input(typed.ascii(), ""), text(&typed) {}

  const SourceText* text;
  int nesting = 0;
};

template <const std::string_view& Message>
struct Complain : peg::success {
  static bool match(Input& in) { in.text->refuse_at(in.byte(), Message); }
};

template <class Rule, const std::string_view& Message>
struct Expect : sor<Rule, Complain<Message>> {};

template <class Rule>
struct Nested : seq<Rule> {
  template <peg::apply_mode Apply, peg::rewind_mode Rewind, template <class...> class Action,
            template <class...> class Control, class... States>
  static bool match(Input& in, States&&... states) {
    if (++in.nesting > kDeepestNesting) {
      in.text->refuse_at(in.byte(), "the formula is nested too deeply (the limit is " +
                                        std::to_string(kDeepestNesting) + " levels)");
    }
    const bool matched =
        Control<Rule>::template match<Apply, Rewind, Action, Control>(in, states...);
    --in.nesting;
    return matched;
  }
};

/// Matches nothing, before a name whose bracket holds arguments. Any other bracket after a name is
/// a factor, as in L(L+3).
struct BeforeCall : peg::success {
  static bool match(Input& in) {
    const std::string_view rest(in.current(), in.size());
    const auto is_in_name = [](char c) { return c == '_' || std::isalnum(c) != 0; };
    const std::string_view name(rest.begin(), std::ranges::find_if_not(rest, is_in_name));
    const std::size_t open = rest.find_first_not_of(' ', name.size());
    if (name.empty() || open == std::string_view::npos || rest[open] != '(') return false;
    for (const Function& function : kFunctions) {
      if (function.name == name) return true;
    }
    int depth = 0;
    for (const char c : rest.substr(open)) {
      depth += (c == '(' || c == '[' ? 1 : 0) - (c == ')' || c == ']' ? 1 : 0);
      if (depth == 0 || depth > kDeepestNesting) break;
      if (depth == 1 && (c == ',' || c == ';')) return true;
    }
    return false;
  }
};

inline constexpr std::string_view kWantValue = "expected a number, a name or '('";
inline constexpr std::string_view kWantParenthesis = "expected an operator or ')'";
inline constexpr std::string_view kWantArgument = "expected an operator, ',' or ')'";
inline constexpr std::string_view kWantBracket = "expected an operator or ']'";
inline constexpr std::string_view kWantEnd = "expected an operator or the end of the formula";

struct Blanks : star<one<' '>> {};
template <class Rule>
struct Token : seq<Rule, Blanks> {};
template <char... Letters>
struct Word : Token<peg::keyword<Letters...>> {};

struct AndWord : Word<'a', 'n', 'd'> {};
struct OrWord : Word<'o', 'r'> {};
struct NotWord : Word<'n', 'o', 't'> {};
struct OddWord : Word<'o', 'd', 'd'> {};
struct EvenWord : Word<'e', 'v', 'e', 'n'> {};
struct ClauseWord : sor<Word<'f', 'o', 'r'>, Word<'i', 'f'>, Word<'w', 'h', 'e', 'n'>,
                        Word<'w', 'h', 'e', 'r', 'e'>> {};

struct Digits : peg::list<peg::plus<peg::digit>, one<'_'>> {};
struct Decimals : seq<one<'.'>, Digits> {};
struct Number : seq<sor<seq<Digits, opt<Decimals>>, Decimals>,
                    opt<one<'e', 'E'>, opt<one<'+', '-'>>, Digits>> {};
struct Name
    : seq<not_at<sor<AndWord, OrWord, NotWord, OddWord, EvenWord, ClauseWord>>, peg::identifier> {};
struct Caret : Token<sor<one<'^'>, peg::two<'*'>>> {};
struct Relation : sor<seq<one<'=', '<', '>'>, opt<one<'='>>>, peg::string<'!', '='>> {};
struct Bang : seq<one<'!'>, not_at<one<'='>, not_at<one<'='>>>> {};

struct Disjunction;
struct Signed;
template <class Rule>
struct Operand : Expect<Rule, kWantValue> {};
struct Inner : Operand<Disjunction> {};

struct Group : seq<Token<one<'('>>, Inner, Expect<Token<one<')'>>, kWantParenthesis>> {};
struct Average : seq<Word<'E'>, Token<one<'['>>, Inner, opt<Token<one<';'>>, Inner>,
                     Expect<Token<one<']'>>, kWantBracket>> {};
struct Branches
    : seq<BeforeCall, Word<'n'>, Token<one<'('>>, Inner, Token<one<';', ','>>, Operand<Token<Name>>,
          Operand<Group>, Expect<Token<one<')'>>, kWantParenthesis>> {};
struct Call : seq<BeforeCall, Token<Name>, Token<one<'('>>, peg::list<Inner, Token<one<',', ';'>>>,
                  Expect<Token<one<')'>>, kWantArgument>> {};
struct Atom : sor<Token<Number>, Group, Average, Branches, Call, Token<Name>> {};
struct Factorial : seq<Atom, opt<Token<Bang>>> {};
struct Power : seq<Factorial, opt<Caret, Operand<Signed>>> {};
struct Negative : seq<Token<one<'-'>>, Operand<Signed>> {};
struct Signed : Nested<sor<Negative, seq<Token<one<'+'>>, Operand<Signed>>, Power>> {};

struct Divisor : seq<Token<one<'/'>>, Operand<Signed>> {};
// A bare number is no implicit factor: "1 000" and "(L-1)2" are more likely slips than products.
struct Juxtaposed : seq<not_at<Token<Number>, not_at<Caret>>, Nested<Power>> {};
struct Product
    : seq<Signed, star<sor<seq<Token<one<'*'>>, Operand<Signed>>, Divisor, Juxtaposed>>> {};
struct Subtrahend : seq<Token<one<'-'>>, Operand<Product>> {};
struct Sum : seq<Product, star<sor<seq<Token<one<'+'>>, Operand<Product>>, Subtrahend>>> {};

struct Comparison : seq<Sum, star<Token<Relation>, Operand<Sum>>> {};
struct Odd : seq<OddWord, Operand<Sum>> {};
struct Even : seq<EvenWord, Operand<Sum>> {};
struct Literal;
struct Negation : seq<NotWord, Operand<Nested<Literal>>> {};
struct Literal : sor<Negation, Odd, Even, Comparison> {};
struct Conjunction : seq<Literal, star<AndWord, Operand<Literal>>> {};
struct Disjunction : seq<Conjunction, star<OrWord, Operand<Conjunction>>> {};

struct End : seq<opt<one<'-'>>, Digits> {};
struct Range
    : seq<Token<Name>, Token<one<'='>>, Token<End>, Token<peg::two<'.'>>, opt<Token<End>>> {};
struct Clause : sor<Range, Inner> {};
struct Whole
    : seq<Blanks, Inner, star<sor<ClauseWord, seq<Token<one<','>>, opt<ClauseWord>>>, Clause>,
          Expect<peg::eof, kWantEnd>> {};

template <class Rule>
using Selector =
    peg::parse_tree::selector<Rule,
                              peg::parse_tree::store_content::on<
                                  Number, Name, Relation, Bang, End, Range, Average, Branches, Call,
                                  Negative, Divisor, Juxtaposed, Subtrahend, Odd, Even, Negation>,
                              peg::parse_tree::fold_one::on<Factorial, Power, Product, Sum,
                                                            Comparison, Conjunction, Disjunction>>;

}  // namespace ringstat::grammar
