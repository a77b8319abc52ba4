// From ASCII to tokens. Each synonym becomes one spelling, and pure layout is left behind.
#include <fmt/format.h>

#include <utility>

#include "base/ascii.hpp"
#include "notation/functions.hpp"
#include "notation/macros.hpp"
#include "notation/sequences.hpp"
#include "notation/steps.hpp"

namespace ringstat {
namespace {

bool has_relation(std::string_view latex) {
  return std::ranges::any_of(
      std::array{"<", ">", "=", "\\le", "\\ge", "\\ne"},
      [&](const char* sign) { return latex.find(sign) != std::string_view::npos; });
}

class Lexer {
 public:
  Lexer(const SourceText& source, const std::vector<VariableRange>& parameters)
      : source_(source), parameters_(parameters), text_(source.ascii()) {}

  Tokens run() {
    while (next_ < text_.size()) take_token();
    return std::move(tokens_);
  }

 private:
  [[nodiscard]] char peek(std::size_t ahead = 0) const {
    return next_ + ahead < text_.size() ? text_[next_ + ahead] : '\0';
  }
  [[nodiscard]] bool digit_at(std::size_t ahead) const { return ascii::is_digit(peek(ahead)); }
  [[nodiscard]] std::string_view taken() const { return text_.substr(start_, next_ - start_); }
  [[nodiscard]] const Token& last() const { return token_at(tokens_, tokens_.size() - 1); }
  [[nodiscard]] bool is_in_latex_math() const { return source_.is_latex() && next_ >= words_end_; }

  [[noreturn]] void refuse_here(std::string_view message) const {
    source_.refuse_at(source_.place_of(start_), message);
  }

  Token cause() {
    spaces_ = 0;
    return {.place = source_.place_of(start_), .blank = std::exchange(blank_, Blank::none)};
  }

  void add_space() { blank_ = std::max(blank_, ++spaces_ > 1 ? Blank::wide : Blank::narrow); }

  void add_blank(Blank width) {
    blank_ = std::max(blank_ == Blank::narrow ? Blank::wide : blank_, width);
  }

  // The blank that ends the name of a symbol, as in "\le " for ≤, was never typed. LaTeX prints any
  // number of typed blanks as none.
  void take_blank() {
    const std::size_t place = source_.place_of(next_);
    const char typed = text_[next_++];
    if (start_ > 0 && source_.place_of(start_ - 1) == place) return;
    if (typed == '\n') return add_blank(Blank::line_end);
    if (source_.is_latex()) {
      blank_ = std::max(blank_, Blank::narrow);
    } else {
      add_blank(source_.typed_at(place) == '\t' ? Blank::wide : Blank::narrow);
    }
  }

  void add(std::string_view spelling, Fence fence = Fence::none) {
    if (fence == Fence::bar) open_bars_ += spelling == ")" ? -1 : 1;
    if (!spelling.empty()) append_spelled(tokens_, spelling, cause(), fence);
  }

  void add_gap(std::string_view text) {
    tokens_.push_back({Token::Kind::gap, std::string(text), cause().place});
    blank_ = Blank::narrow;
  }

  void take_token() {
    start_ = next_;
    if (peek() == ' ' || peek() == '\n' || (peek() == '}' && next_ + 1 == words_end_)) {
      take_blank();
    } else if (digit_at(0) || (peek() == '.' && digit_at(1))) {
      take_number();
    } else if (ascii::is_letter(peek()) && is_in_latex_math()) {
      take_letters();
    } else if (ascii::is_letter(peek()) || (peek() == '_' && !source_.is_latex())) {
      take_identifier();
    } else if (peek() == '\\') {
      take_macro();
    } else {
      take_sign();
    }
  }

  void skip_digits() {
    while (digit_at(0) || (peek() == '_' && digit_at(1) && next_ > start_)) ++next_;
  }

  // 1{,}000 and 1\,000, though before a power a thin space may also part two factors.
  [[nodiscard]] std::size_t length_of_group_mark() const {
    for (const std::string_view mark : {"{,}", "\\,"}) {
      const std::size_t end = mark.size() + 3;
      if (text_.substr(next_).starts_with(mark) && digit_at(end - 3) && digit_at(end - 2) &&
          digit_at(end - 1) && !digit_at(end) && (peek(end) != '^' || mark == "{,}"))
        return mark.size();
    }
    return 0;
  }

  void take_number() {
    skip_digits();
    std::string digits(taken());
    const bool may_be_grouped =
        digits.size() <= 3 && !digits.starts_with('0') && !last().is_any({"^", "_"});
    while (const std::size_t mark = may_be_grouped ? length_of_group_mark() : 0) {
      digits += text_.substr(next_ + mark, 3);
      next_ += mark + 3;
    }
    if (text_.substr(next_).starts_with("{,}"))
      refuse_here("this comma may be a decimal mark, or part two numbers; write 0.25, or 0, 25");
    const std::size_t whole_end = next_;
    if (peek() == '.' && digit_at(1)) {
      ++next_;
      skip_digits();
    }
    const std::size_t sign = peek(1) == '+' || peek(1) == '-' ? 1 : 0;
    if ((peek() == 'e' || peek() == 'E') && digit_at(1 + sign)) {
      next_ += 1 + sign;
      skip_digits();
    }
    add(digits.append(text_.substr(whole_end, next_ - whole_end)));
  }

  // As in "for all integers n >= 0". Before a sign, such a word names a variable.
  [[nodiscard]] bool is_filler() const {
    return is_listed(" all any each every integer integers ", taken()) && last().is("for") &&
           peek() == ' ' && std::string_view("=<>").find(peek(1)) == std::string_view::npos;
  }

  void take_identifier() {
    while (ascii::is_letter_or_digit(peek()) || peek() == '_') ++next_;
    if (is_filler() && std::ranges::count(parameters_, taken(), &VariableRange::name) == 0) return;
    if (is_listed(" math sympy ", taken()) && peek() == '.' && ascii::is_letter(peek(1))) {
      ++next_;
    } else {
      tokens_.push_back(cause());
      tokens_.back().text = taken();
      tokens_.back().kind = taken() == "_" ? Token::Kind::name : kind_of(taken());
    }
  }

  void take_letters() {
    while (ascii::is_letter(peek())) ++next_;
    const std::string_view run = taken();
    if (kind_of(run) == Token::Kind::keyword || function_named(run) != nullptr ||
        sequence_named(run) != nullptr || !advice_on(run).empty() ||
        std::ranges::count(parameters_, run, &VariableRange::name) > 0)
      return add(run);
    for (; start_ < next_; ++start_) add(text_.substr(start_, 1));
  }

  void take_sign() {
    const bool is_pair = is_listed(" == != <= >= ** // .. && || ", text_.substr(next_, 2)) &&
                         !text_.substr(next_).starts_with("!==") &&
                         (!source_.is_latex() || (peek() != '&' && peek() != '|'));
    next_ = std::min(next_ + (is_pair ? 2 : 1), text_.size());
    if (taken() == "%" && source_.is_latex()) return skip_comment();
    if (taken() == ".." && peek() == '.') refuse_here("write a range with two dots, as in 4..12");
    if (taken() == "<" && peek() == '>') refuse_here("write != for ≠");
    if (taken() != "|") return add_sign_or_macro(taken());
    const bool closes = open_bars_ > 0 && last().ends_operand();
    if (closes && ascii::is_letter_or_digit(peek()) &&
        text_.find('|', next_) != std::string_view::npos)
      refuse_here("this bar may open or close; write abs(x)");
    add_sign_or_macro(closes ? "\\rvert" : "\\lvert");
  }

  void skip_comment() {
    next_ = std::min(text_.find('\n', next_), text_.size());
    if (next_ == text_.size() && !last().is_any({"$", "\\]"}))
      refuse_here("in LaTeX this opens a comment; remove that, or write mod(x, m) for a remainder");
  }

  void add_sign_or_macro(std::string_view name) {
    if (source_.is_latex() && is_listed(kGaps, name)) return add_gap(name);
    if (source_.is_latex() && is_listed(kSpaces, name)) {
      add_space();
      return;
    }
    for (const Synonym& synonym : kSynonyms) {
      if (is_listed(synonym.names, name)) return add(synonym.meaning, synonym.fence);
    }
    if (name.starts_with('\\') && !is_listed(kStructuralMacros, name))
      refuse_unknown("macro", name);
    add(name);
  }

  [[noreturn]] void refuse_unknown(std::string_view kind, std::string_view name) const {
    const std::string_view advice = advice_on(name);
    refuse_here(
        fmt::format("unknown LaTeX {} {:.40}{}{}", kind, name, advice.empty() ? "" : "; ", advice));
  }

  void skip_blanks() {
    while (peek() == ' ' || peek() == '\n') ++next_;
  }

  // The index of the brace that ends a macro's argument, which must be plain text.
  std::size_t open_argument() {
    const std::string name(taken().substr(0, taken().find(' ')));
    if (peek() == '*') ++next_;
    skip_blanks();
    const std::size_t end = text_.find_first_of("{}", next_ + 1);
    if (peek() != '{' || end == std::string_view::npos || text_[end] != '}')
      refuse_here(fmt::format("expected {}{{...}}, with no braces inside", name));
    ++next_;
    return end;
  }

  void take_macro() {
    ++next_;
    while (ascii::is_letter(peek())) ++next_;
    if (taken().size() == 1 && peek() != '\0') ++next_;
    const std::string_view name = taken();
    if (name == "\\ " || name == "\\\n") {
      add_space();
    } else if (name == "\\\\") {
      take_row_end();
    } else if (name == "\\left" || name == "\\right") {
      take_delimiter(name == "\\left");
    } else if (name == "\\begin" || name == "\\end") {
      take_environment();
    } else if (is_listed(kIgnoredWithArgument, name)) {
      next_ = open_argument() + 1;
      if (name == "\\tag" && has_relation(taken()))
        refuse_here("this tag may hold a condition; write that after 'for', or leave it out");
      if (name == "\\hspace") add_blank(Blank::wide);
    } else if (is_listed(kTextMacros, name)) {
      skip_blanks();
      if (!ascii::is_letter(peek())) words_end_ = open_argument() + 1;
    } else {
      add_sign_or_macro(name);
    }
  }

  // With its optional height, as in \\[2mm].
  void take_row_end() {
    if (peek() == '*') ++next_;
    if (peek() == '[') next_ = std::min(text_.find(']', next_), text_.size() - 1) + 1;
    add_gap("\\\\");
  }

  // Any other delimiter means what it does alone.
  void take_delimiter(bool is_left) {
    skip_blanks();
    if (peek() == '|') add_sign_or_macro(is_left ? "\\lvert" : "\\rvert");
    if (peek() == '<') add_sign_or_macro("\\langle");
    if (peek() == '>') add_sign_or_macro("\\rangle");
    if (std::string_view("|<>.").find(peek()) != std::string_view::npos) ++next_;
  }

  void take_environment() {
    const std::size_t end = open_argument();
    std::string_view name = text_.substr(next_, end - next_);
    if (name.ends_with('*')) name.remove_suffix(1);
    if (name.empty() || !is_listed(kDisplays, name)) refuse_unknown("environment", name);
    next_ = end + 1;
    add_gap("$");
  }

  const SourceText& source_;
  const std::vector<VariableRange>& parameters_;
  std::string_view text_;
  std::size_t start_ = 0;  // Of the token in hand.
  std::size_t next_ = 0;
  std::size_t words_end_ = 0;  // Just past the brace that ends a \text{...}.
  Blank blank_ = Blank::none;
  std::size_t spaces_ = 0;  // LaTeX's spacing macros since the last token.
  int open_bars_ = 0;
  Tokens tokens_;
};

}  // namespace

Tokens tokens_of(const SourceText& source, const std::vector<VariableRange>& parameters) {
  return Lexer(source, parameters).run();
}

}  // namespace ringstat
