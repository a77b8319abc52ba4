#include "notation/ambiguities.hpp"

#include <array>

#include "notation/functions.hpp"

namespace ringstat {
namespace {

// A token with its neighbours, by their distance from it.
struct Surroundings {
  const Tokens& tokens;
  std::size_t index;
  const SourceText& source;
  bool is_in_chain;

  const Token& operator[](int offset) const { return token_at(tokens, index + offset); }
  [[nodiscard]] char32_t typed() const { return source.typed_at(tokens[index].place); }
  [[nodiscard]] bool is_tight() const {
    return !(*this)[0].follows_blank() && !(*this)[1].follows_blank();
  }
  [[nodiscard]] bool reads(std::initializer_list<std::string_view> pattern) const {
    int offset = 0;
    return std::ranges::all_of(pattern, [&](std::string_view text) {
      const Token& token = (*this)[offset++];
      return text == "#" ? token.is_number() : token.is(text);
    });
  }
  [[nodiscard]] bool is_bracketed_number() const {
    return (reads({"(", "#", ")"}) || reads({"[", "#", "]"})) &&
           (*this)[0].fence <= Fence::square && function_named((*this)[-1].text) == nullptr &&
           !(*this)[-1].is_any({"E", "A", "D"});
  }
  [[nodiscard]] bool is_juxtaposed() const {
    return (*this)[-1].ends_operand() && (*this)[0].starts_operand() &&
           (function_named((*this)[-1].text) == nullptr || !(*this)[0].opens());
  }
};

bool has_point(const Token& token) {
  return token.is_number() && token.text.find('.') != std::string::npos;
}

struct Slip {
  bool (*is_at)(const Surroundings&);
  std::string_view message;
};

constexpr std::array<Slip, 12> kAmbiguities = {{
    {[](const Surroundings& at) {
       return at[-1].is_number() && at[0].is_number() && at[1].is("^") &&
              (at[0].text.size() >= 3 || at[0].has_leading_zero() || has_point(at[-1]) ||
               has_point(at[0]));
     },
     "these may be the digits of one number, or two factors; close the gap, or write *"},
    {[](const Surroundings& at) {
       return at.typed() == U'·' && at.is_tight() && at[-1].is_digits() && at[1].is_digits() &&
              (at[-1].is("0") || at[1].has_leading_zero());
     },
     "this may be a decimal point or a product; write . or *"},
    {[](const Surroundings& at) { return has_point(at[-1]) && at.is_bracketed_number(); },
     "this may be an error, repeating digits or a factor; leave it out, or write a fraction, or *"},
    {[](const Surroundings& at) {
       return at.is_bracketed_number() && at[0].follows_blank() && at[-1].ends_operand() &&
              (at[3].text.empty() || at[3].opens_clause() || at[3].is_any({",", "\\\\"}));
     },
     "this may be an equation's number or a factor; leave it out, or write *"},
    {[](const Surroundings& at) {
       return at.index == 0 &&
              ((at.is_bracketed_number() && at[3].follows_blank() && at[3].starts_operand()) ||
               (at[0].is_number() && at[1].blank >= Blank::wide && at[1].starts_operand()));
     },
     "this may be a label or a factor; put a colon after it in a file, or write *"},
    {[](const Surroundings& at) {
       return at[-1].is_digits() && !at[-2].is("^") && at[0].fence == Fence::implied &&
              at.reads({"(", "(", "#", ")", "/", "(", "#", ")", ")"});
     },
     "this may be a mixed number or a product; write + or \\cdot"},
    {[](const Surroundings& at) {
       return at.reads({"E", "[", "E", "["}) && at[1].fence == Fence::angle &&
              at[3].fence == Fence::angle &&
              token_at(at.tokens, closer_of(at.tokens, at.index + 3) + 1).is("]");
     },
     "this may be a cumulant, or an average twice; write it out with E[...]"},
    {[](const Surroundings& at) {
       return at[-2].is("for") && at.reads({"==", "#", "-", "#"}) && !at[3].follows_blank();
     },
     "this may be a range or a difference; write 4..7, or 4 - 3"},
    {[](const Surroundings& at) {
       return at[0].blank == Blank::line_end && !at.source.is_latex() && at.is_juxtaposed();
     },
     "this line may go on from the last, or be a second claim or a condition; write *, 'and' or "
     "'if'"},
    {[](const Surroundings& at) {
       return at[0].is("+") && at[1].is("-") && at[0].follows_blank() && !at[1].follows_blank() &&
              at[2].follows_blank();
     },
     "this may be ± or a sum; write two comparisons, or one sign"},
    {[](const Surroundings& at) {
       return at[-1].is_number() && at[0].is("%") && !at[0].follows_blank() &&
              (at[1].follows_blank() || at[1].is_any({"+", "-"}));
     },
     "this may be a percentage or a remainder; write /100, or mod(x, m)"},
    {[](const Surroundings& at) {
       return at[0].is("!") && at[0].follows_blank() && at[1].is("==") && !at[1].follows_blank();
     },
     "this may be ≠ or a factorial; write a != b, or a! == b"},
}};

constexpr std::array<Slip, 5> kSurprises = {{
    {[](const Surroundings& at) {
       return at[0].is("!=") && at.typed() == '!' && !at[0].follows_blank() && !at[-1].is("]") &&
              (!at[1].is("0") || at[2].is("\\pmod"));
     },
     "this is read as ≠; write a! == b for a factorial, or a != b to be rid of this warning"},
    {[](const Surroundings& at) {
       const bool is_bound = at[1].is_relation() && (!at[1].is("==") || at[2].is_number());
       return at.is_in_chain && at.is_juxtaposed() && at[0].is_name() && at[0].follows_blank() &&
              is_bound;
     },
     "this is read as a factor; write 'if' before it for a condition, or * to be rid of this "
     "warning"},
    {[](const Surroundings& at) {
       const bool follows_average = at[-1].fence == Fence::angle && at[0].is("L");
       const bool is_argument = at.reads({"(", "L", ")"}) && at[0].fence == Fence::round &&
                                (at[-1].is("]") || at[-1].is("p"));
       return at.is_juxtaposed() && !at[0].follows_blank() && (follows_average || is_argument);
     },
     "this L is read as a factor; give a size as in E[p; L], or write * to be rid of this warning"},
    {[](const Surroundings& at) {
       const bool has_constant_base =
           at[-3].is_number() || (at[-5].is("-") && at[-4].is("1") && at[-3].is(")"));
       return has_constant_base && at[-2].is("^") && at[-1].is_number() && at[0].is_name() &&
              !at[0].follows_blank() && !at.source.is_latex();
     },
     "this is read as a factor, and not as part of the exponent; write 2^(2p) or 2^2 * p"},
    {[](const Surroundings& at) {
       return at.index == 0 && at[0].is("-") && at[1].follows_blank() && !at.source.is_latex();
     },
     "this is read as a minus, and not as a bullet; leave out the blank to be rid of this warning"},
}};

// Tokens from `first` to before `end`, each knowing whether a comparison has begun before it.
std::vector<Surroundings> surroundings_of(const Tokens& tokens, std::size_t first, std::size_t end,
                                          const SourceText& source) {
  std::vector<Surroundings> all;
  bool is_in_chain = false;
  int depth = 0;
  for (std::size_t i = first; i < end; ++i) {
    all.push_back({tokens, i, source, is_in_chain && depth == 0});
    depth += tokens[i].depth_change();
    if (depth > 0) continue;
    if (tokens[i].is_relation()) is_in_chain = true;
    if (tokens[i].separates_truths()) is_in_chain = false;
  }
  return all;
}

// In "a = b   c = d" nothing but the width of a blank says that b c is no product.
void refuse_claims_side_by_side(const std::vector<Surroundings>& all) {
  const Surroundings* parting = nullptr;
  for (const Surroundings& at : all) {
    const Token& token = at[0];
    if (token.blank == Blank::line_end || token.separates_truths()) parting = nullptr;
    const bool is_sign_on_new_line = token.blank == Blank::line_end && token.is("-") &&
                                     at[-1].ends_operand() && !at.source.is_latex();
    if (at.is_in_chain && token.blank >= Blank::wide && (at.is_juxtaposed() || is_sign_on_new_line))
      parting = &at;
    if (parting != nullptr && token.is_relation()) {
      at.source.refuse_at((*parting)[0].place,
                          "this may go on from what is before it, or be a second claim or a "
                          "condition; close the gap, or write 'and' or 'if'");
    }
  }
}

}  // namespace

void refuse_ambiguous_spellings(const Tokens& tokens, const SourceText& source) {
  const std::vector<Surroundings> all = surroundings_of(tokens, 0, tokens.size(), source);
  for (const Surroundings& at : all) {
    for (const Slip& slip : kAmbiguities) {
      if (slip.is_at(at)) source.refuse_at(at[0].place, slip.message);
    }
  }
  refuse_claims_side_by_side(all);
}

std::vector<std::string> warnings_on_claim(const Tokens& tokens, std::size_t first, std::size_t end,
                                           const SourceText& source) {
  const std::vector<Surroundings> all = surroundings_of(tokens, first, end, source);
  std::vector<std::string> warnings;
  for (const Slip& slip : kSurprises) {
    const auto found = std::ranges::find_if(all, slip.is_at);
    if (found != all.end()) warnings.push_back(source.pointing_at((*found)[0].place, slip.message));
  }
  return warnings;
}

}  // namespace ringstat
