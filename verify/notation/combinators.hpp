// The parts from which grammar.cpp is made: Spirit X3 parsers that read tokens and build phrases.
#pragma once

#include <boost/spirit/home/x3.hpp>
#include <functional>
#include <iterator>
#include <string_view>
#include <utility>
#include <vector>

#include "formula/syntax.hpp"
#include "notation/phrase.hpp"

namespace ringstat::grammar {

namespace x3 = boost::spirit::x3;

/// The place in a formula's tokens, and the phrases found before it that no other phrase holds yet.
class Reader {
 public:
  explicit Reader(const Wording& wording) : wording_(wording), cursor_(wording.tokens.begin()) {}

  [[nodiscard]] const Token& token(std::size_t ahead = 0) const {
    return token_at(wording_.tokens, index() + ahead);
  }
  [[nodiscard]] std::size_t tokens_left() const { return wording_.tokens.size() - index(); }
  [[noreturn]] void refuse(std::string_view message) const { wording_.refuse_at(index(), message); }

  bool take_if(bool wanted) {
    if (wanted) ++cursor_;
    return wanted;
  }

  template <class Rule>
  bool matches(const Rule& rule) {
    auto cursor = cursor_;
    const bool matched =
        x3::parse(cursor, wording_.tokens.end(), x3::with<Reader>(std::ref(*this))[rule]);
    move_to(cursor);
    return matched;
  }

  /// A match becomes a phrase, whose parts are the phrases found inside it.
  template <class Rule>
  bool matches_as(Form form, const Rule& rule) {
    const std::size_t first = index();
    const auto earlier = std::ssize(phrases_);
    if (!matches(rule)) return false;
    Phrase phrase{form, first, index()};
    std::move(phrases_.begin() + earlier, phrases_.end(), std::back_inserter(phrase.children));
    phrases_.erase(phrases_.begin() + earlier, phrases_.end());
    const bool is_its_part = form >= Form::postfixed && phrase.size() == 1;
    phrases_.push_back(std::move(is_its_part ? phrase.children.front() : phrase));
    return true;
  }

  template <class Rule>
  bool matches_nested(const Rule& rule) {
    if (++nesting_ > kDeepestNesting) refuse(kTooDeep);
    const bool matched = matches(rule);
    --nesting_;
    return matched;
  }

  /// X3 steps back when an alternative fails. What was found on the way is then forgotten.
  void move_to(Tokens::const_iterator cursor) {
    cursor_ = cursor;
    while (!phrases_.empty() && phrases_.back().end > index()) phrases_.pop_back();
  }
  [[nodiscard]] Tokens::const_iterator cursor() const { return cursor_; }
  [[nodiscard]] Phrase take_last_phrase() { return std::move(phrases_.back()); }

 private:
  [[nodiscard]] std::size_t index() const {
    return static_cast<std::size_t>(cursor_ - wording_.tokens.begin());
  }

  const Wording& wording_;
  Tokens::const_iterator cursor_;
  std::vector<Phrase> phrases_;
  int nesting_ = 0;
};

/// Makes a function `bool(Reader&)` into a parser that X3's operators can combine.
template <class Match>
struct Parser : x3::parser<Parser<Match>> {
  using attribute_type = x3::unused_type;
  static constexpr bool has_attribute = false;  // NOLINT(readability-identifier-naming)

  constexpr explicit Parser(Match function) : match(function) {}

  template <class Context, class... Unused>
  bool parse(Tokens::const_iterator& cursor, const Tokens::const_iterator& /*end*/,
             const Context& context, const Unused&... /*attributes*/) const {
    Reader& reader = x3::get<Reader>(context).get();
    reader.move_to(cursor);
    if (!match(reader)) return false;
    cursor = reader.cursor();
    return true;
  }

  Match match;
};

/// A token with one of these spellings.
template <class... Spellings>
constexpr auto is(const Spellings*... spellings) {
  return Parser([=](Reader& in) { return in.take_if((in.token().is(spellings) || ...)); });
}

/// A token that passes the test.
constexpr auto such(bool (Token::*test)() const) {
  return Parser([=](Reader& in) { return in.take_if((in.token().*test)()); });
}

/// Only a rule of this kind leaves a phrase in the tree.
template <class Rule>
constexpr auto keep(Form form, Rule rule) {
  return Parser([=](Reader& in) { return in.matches_as(form, rule); });
}

/// Where the rule does not match, the formula is refused with the message.
template <class Rule>
constexpr auto expect(Rule rule, const char* message) {
  return Parser([=](Reader& in) {
    if (!in.matches(rule)) in.refuse(message);
    return true;
  });
}

/// Counts toward the limit on nesting, which protects the stack.
template <class Rule>
constexpr auto nested(Rule rule) {
  return Parser([=](Reader& in) { return in.matches_nested(rule); });
}

}  // namespace ringstat::grammar
