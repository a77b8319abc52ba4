// The grammar of formulas. It never backtracks over more than a few tokens, so the first failure is
// the place to show.
#include <algorithm>
#include <array>
#include <tao/pegtl.hpp>
#include <tao/pegtl/contrib/parse_tree.hpp>

#include "formula/syntax.hpp"
#include "notation/functions.hpp"
#include "notation/phrase.hpp"

namespace ringstat::grammar {
namespace {

namespace peg = tao::pegtl;
using peg::at, peg::list, peg::not_at, peg::opt, peg::seq, peg::sor, peg::star;

// PEGTL reads one placeholder byte for each token.
struct Input : peg::memory_input<> {
  Input(const std::string& placeholders, const Wording& read)
      : memory_input(placeholders, ""), wording(&read) {}

  [[nodiscard]] const Token& token(std::size_t ahead = 0) const {
    return token_at(wording->tokens, byte() + ahead);
  }
  [[noreturn]] bool refuse(std::string_view message) const { wording->refuse_at(byte(), message); }
  bool take_if(bool matches) {
    if (matches) bump_in_this_line(1);
    return matches;
  }

  const Wording* wording;
  int nesting = 0;
};

template <std::size_t Size>
struct Text : std::array<char, Size> {
  constexpr Text(const char (&letters)[Size])  // NOLINT(modernize-avoid-c-arrays)
      : std::array<char, Size>(std::to_array(letters)) {}
};

template <Text... Spellings>
struct Is : peg::any {
  static bool match(Input& in) { return in.take_if((in.token().is(Spellings.data()) || ...)); }
};

template <auto Test>
struct Such : peg::any {
  static bool match(Input& in) { return in.take_if((in.token().*Test)()); }
};

// Only rules of this kind leave a phrase in the tree.
template <Form Kept, class... Rules>
struct Keep : seq<Rules...> {
  static constexpr Form kForm = Kept;
};
template <class Rule>
using Selector = std::bool_constant<requires { Rule::kForm; }>;

template <Text Message>
struct Complain : peg::success {
  static bool match(Input& in) { return in.refuse(Message.data()); }
};

template <class Rule, Text Message>
struct Expect : sor<Rule, Complain<Message>> {};

template <class Rule>
struct Nested : seq<Rule> {
  template <peg::apply_mode Apply, peg::rewind_mode Rewind, template <class...> class Action,
            template <class...> class Control, class... States>
  static bool match(Input& in, States&&... states) {
    if (++in.nesting > kDeepestNesting) in.refuse(kTooDeep);
    const bool matched =
        Control<Rule>::template match<Apply, Rewind, Action, Control>(in, states...);
    --in.nesting;
    return matched;
  }
};

// Matches nothing, before a name whose bracket holds arguments. Any other bracket after a name is a
// factor, as in L(L+3).
struct BeforeCall : peg::success {
  static bool match(Input& in) {
    if (!in.token().is_name() || !in.token(1).is_any({"(", "["})) return false;
    if (is_own_function(in.token().text)) return true;
    const bool is_borrowed = function_named(in.token().text) != nullptr;
    if (in.token(1).is("[")) return is_borrowed;
    if (is_borrowed && in.token(2).is("[")) return true;
    int depth = 1;
    for (std::size_t i = 2; depth > 0 && depth <= kDeepestNesting && i < in.size(); ++i) {
      if (depth == 1 && in.token(i).is_any({",", ";", "for"})) return true;
      depth += in.token(i).depth_change();
    }
    return false;
  }
};

struct Disjunction;
struct Signed;
struct Product;
template <class Rule>
struct Operand : Expect<Rule, "expected a number, a name or '('"> {};
struct Inner : Operand<Disjunction> {};
struct CloseParenthesis : Expect<Is<")">, "expected an operator or ')'"> {};
struct CloseBracket : Expect<Is<"]">, "expected an operator or ']'"> {};
struct CloseBrace : Expect<Is<"}">, "expected an operator or '}'"> {};

struct Number : Keep<Form::number, Such<&Token::is_number>> {};
struct Name : Keep<Form::name, Such<&Token::is_name>> {};
struct Group : Keep<Form::group, Is<"(">, Inner, CloseParenthesis> {};

struct Iterator : Keep<Form::iterator, Is<"{">, list<Inner, Is<",">>, CloseBrace> {};
struct Generator
    : Keep<Form::generator, Is<"for">,
           Expect<seq<Name, Is<"in">, Is<"range">, Is<"(">>, "expected k in range(first, end)">,
           list<Inner, Is<",">>, CloseParenthesis> {};
struct Argument : Keep<Form::argument, sor<Iterator, seq<Inner, star<Generator>>>> {};
struct Arguments : list<Argument, Is<",", ";">> {};
struct Call
    : Keep<Form::call, BeforeCall, Name,
           sor<seq<Is<"(">, Arguments, Expect<Is<")">, "expected an operator, ',' or ')'">>,
               seq<Is<"[">, Arguments, Expect<Is<"]">, "expected an operator, ',' or ']'">>>> {};
struct Bracketed : Keep<Form::bracketed, Is<"[">, Argument, CloseBracket> {};
struct Average : Keep<Form::average, Is<"E">, Is<"[">, Inner, opt<Is<";">, Inner>, CloseBracket> {};
// The paper writes the level of a subtree's root before it, as in n(1; (k+1)D(r)).
struct Level : sor<Number, Group, seq<Name, at<Such<&Token::is_name>>>> {};
struct Branches : Keep<Form::branches, BeforeCall, Is<"n">, Is<"(">, Inner,
                       Expect<Is<";", ",">, "expected n(p; A(r))">, opt<Level>, Operand<Name>,
                       Operand<Group>, CloseParenthesis> {};
struct Atom : sor<Number, Group, Bracketed, Average, Branches, Call, Name> {};

struct Superscript : Keep<Form::superscript, Is<"^">, Is<"{">, Inner, CloseBrace> {};
struct Bang : Keep<Form::bang, Is<"!">> {};
struct Postfixed : Keep<Form::postfixed, Atom, star<sor<Superscript, Bang>>> {};
struct Power : Keep<Form::power, Postfixed, opt<Is<"^">, Operand<Signed>>> {};
struct Limits : Keep<Form::limits, Is<"(">, list<Inner, Is<",">>, CloseParenthesis> {};
struct BigOperator : Keep<Form::big_operator, Is<"\\sum", "\\prod">, Limits, Operand<Product>> {};
struct Negative : Keep<Form::negative, Is<"-">, Operand<Signed>> {};
struct Signed : Nested<sor<Negative, seq<Is<"+">, Operand<Signed>>, BigOperator, Power>> {};

struct Divisor : Keep<Form::divisor, Is<"/">, Operand<Signed>> {};
struct FloorDivisor : Keep<Form::floor_divisor, Is<"//">, Operand<Signed>> {};
struct Modulus : Keep<Form::modulus, Is<"%">, Operand<Signed>> {};
// A bare number is no implicit factor: "1 000" and "(L-1)2" are more likely slips than products.
struct Juxtaposed
    : Keep<Form::juxtaposed,
           sor<Is<"\\invisibletimes">, not_at<Such<&Token::is_number>, not_at<Is<"^">>>>,
           Nested<sor<BigOperator, Power>>> {};
struct Product
    : Keep<Form::product, Signed,
           star<sor<seq<Is<"*">, Operand<Signed>>, Divisor, FloorDivisor, Modulus, Juxtaposed>>> {};
struct Subtrahend : Keep<Form::subtrahend, Is<"-">, Operand<Product>> {};
struct Sum : Keep<Form::sum, Product, star<sor<seq<Is<"+">, Operand<Product>>, Subtrahend>>> {};
struct Side : Keep<Form::remainder, Sum, opt<Is<"\\bmod">, Operand<Signed>>> {};

struct Relation : Keep<Form::relation, Such<&Token::is_relation>> {};
struct Parity : Keep<Form::parity, Is<"odd", "even">> {};
struct CongruenceModulus : Keep<Form::congruence_modulus, Is<"\\pmod">, Operand<Group>> {};
struct Relations : seq<peg::plus<Relation, Operand<Side>>, opt<CongruenceModulus>> {};
struct Comparison : Keep<Form::comparison,
                         sor<seq<Parity, Operand<Side>>, seq<Side, opt<sor<Parity, Relations>>>>> {
};
struct Literal;
struct Negation : Keep<Form::negation, Is<"not">, Operand<Nested<Literal>>> {};
struct Literal : sor<Negation, Comparison> {};
struct Conjunction : Keep<Form::conjunction, Literal, star<Is<"and">, Operand<Literal>>> {};
struct Disjunction : Keep<Form::disjunction, Conjunction, star<Is<"or">, Operand<Conjunction>>> {};
struct Rows : Keep<Form::rows, list<Inner, Is<"\\\\">>> {};

// Matches nothing, before a clause of the form "name = ... .. ...".
struct BeforeRange : peg::success {
  static bool match(Input& in) {
    if (!in.token().is_name() || !in.token(1).is("==")) return false;
    int depth = 0;
    for (std::size_t i = 2; i < in.size() && (depth > 0 || !in.token(i).separates_truths()); ++i) {
      if (in.token(i).is("..")) return true;
      depth += in.token(i).depth_change();
    }
    return false;
  }
};
struct Range : Keep<Form::range, BeforeRange, Name, Is<"==">, Operand<Sum>,
                    Expect<Is<"..">, "expected an operator or '..'">, opt<Sum>> {};
struct ClauseWord : Such<&Token::opens_clause> {};
template <class Opening>
struct Clause : Keep<Form::clause, Opening, sor<Range, Rows>> {};
struct Clauses
    : seq<Clause<opt<ClauseWord>>, star<Clause<sor<ClauseWord, seq<Is<",">, opt<ClauseWord>>>>>> {};
struct Whole : seq<Clauses, opt<Keep<Form::colon, Is<":">>, Clauses>,
                   Expect<peg::eof, "expected an operator or the end of the formula">> {};

}  // namespace
}  // namespace ringstat::grammar

namespace ringstat {

std::unique_ptr<Phrase> phrase_of(const Wording& wording) {
  const std::string placeholders(wording.tokens.size(), ' ');
  grammar::Input input(placeholders, wording);
  return tao::pegtl::parse_tree::parse<grammar::Whole, Phrase, grammar::Selector>(input);
}

}  // namespace ringstat
