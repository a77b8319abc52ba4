#include "notation/slips.hpp"

#include <array>

#include "notation/functions.hpp"

namespace ringstat {
namespace {

// A token with its neighbours, by their distance from it.
struct Surroundings {
  const Tokens& tokens;
  std::size_t index;
  const SourceText& source;

  const Token& operator[](int offset) const { return token_at(tokens, index + offset); }
  [[nodiscard]] char32_t typed() const { return source.typed_at(tokens[index].place); }
  [[nodiscard]] bool is_tight() const {
    return !(*this)[0].follows_blank && !(*this)[1].follows_blank;
  }
  [[nodiscard]] bool is_digits_in_parentheses() const {
    return (*this)[0].is("(") && (*this)[0].fence == Fence::round && (*this)[1].is_digits() &&
           (*this)[2].is(")");
  }
};

bool has_point(const Token& token) {
  return token.is_number() && token.text.find('.') != std::string::npos;
}

bool has_leading_zero(const Token& token) {
  return token.is_digits() && token.text.size() > 1 && token.text[0] == '0';
}

struct Slip {
  bool (*is_at)(const Surroundings&);
  std::string_view message;
};

constexpr std::array<Slip, 8> kAmbiguities = {{
    {[](const Surroundings& at) {
       return at[-1].is_number() && at[0].is_number() && at[1].is("^") &&
              (at[0].text.size() >= 3 || has_leading_zero(at[0]) || has_point(at[-1]) ||
               has_point(at[0]));
     },
     "these may be the digits of one number, or two factors; close the gap, or write *"},
    {[](const Surroundings& at) {
       return at[-1].is_digits() && at[0].is(",") && at.is_tight() && has_leading_zero(at[1]);
     },
     "this comma may be part of a number; write 1000 or 0.05, or put a blank after it"},
    {[](const Surroundings& at) {
       return at.typed() == U'·' && at.is_tight() && at[-1].is_digits() && at[1].is_digits() &&
              (at[-1].is("0") || has_leading_zero(at[1]));
     },
     "this may be a decimal point or a product; write . or *"},
    {[](const Surroundings& at) { return has_point(at[-1]) && at.is_digits_in_parentheses(); },
     "this may be an error, repeating digits or a factor; leave it out, or write a fraction, or *"},
    {[](const Surroundings& at) {
       return at.is_digits_in_parentheses() && at[0].follows_blank && at[-1].ends_operand() &&
              !is_own_function(at[-1].text) &&
              (at[3].text.empty() || at[3].opens_clause() || at[3].is("\\\\"));
     },
     "this may be an equation's number or a factor; leave it out, or write *"},
    {[](const Surroundings& at) {
       return at[0].is("+") && at[1].is("-") && at[0].follows_blank && !at[1].follows_blank &&
              at[2].follows_blank;
     },
     "this may be ± or a sum; write two comparisons, or one sign"},
    {[](const Surroundings& at) {
       return at[-1].is_number() && at[0].is("%") && !at[0].follows_blank &&
              (at[1].follows_blank || at[1].is_any({"+", "-"}));
     },
     "this may be a percentage or a remainder; write /100, or mod(x, m)"},
    {[](const Surroundings& at) {
       return at[0].is("!") && at[0].follows_blank && at[1].is("==") && !at[1].follows_blank;
     },
     "this may be ≠ or a factorial; write a != b, or a! == b"},
}};

constexpr Slip kFactorialBeforeEquals = {
    [](const Surroundings& at) {
      return at[0].is("!=") && at.typed() == '!' && !at[0].follows_blank && !at[-1].is("]") &&
             !at[1].is("0");
    },
    "this is read as ≠; write a! == b for a factorial, or a != b to be rid of this warning"};

constexpr Slip kBoundWithoutComma = {
    [](const Surroundings& at) {
      return at[-1].ends_operand() && at[0].is_any({"L", "p"}) && at[0].follows_blank &&
             at[1].is_relation() && at[2].is_number();
    },
    "this is read as a factor; write 'if' before it for a condition, or * to be rid of this "
    "warning"};

}  // namespace

void refuse_ambiguous_spellings(const Tokens& tokens, const SourceText& source) {
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    for (const Slip& slip : kAmbiguities) {
      if (slip.is_at({tokens, i, source})) source.refuse_at(tokens[i].place, slip.message);
    }
  }
}

std::vector<std::string> warnings_on_claim(const Tokens& tokens, std::size_t first, std::size_t end,
                                           const SourceText& source) {
  std::vector<std::string> warnings;
  const auto warn_once = [&](const Slip& slip, bool needs_chain) {
    bool is_in_chain = false;
    for (std::size_t i = first; i < end; ++i) {
      if ((is_in_chain || !needs_chain) && slip.is_at({tokens, i, source}))
        return warnings.push_back(source.pointing_at(tokens[i].place, slip.message));
      is_in_chain =
          tokens[i].is_relation() || (is_in_chain && tokens[i].kind != Token::Kind::keyword);
    }
  };
  warn_once(kFactorialBeforeEquals, false);
  warn_once(kBoundWithoutComma, true);
  return warnings;
}

}  // namespace ringstat
