#include "notation/token.hpp"

#include <array>

#include "base/ascii.hpp"

namespace ringstat {

const Token& token_at(const Tokens& tokens, std::size_t index) {
  static const Token none;
  return index < tokens.size() ? tokens[index] : none;
}

Token::Kind kind_of(std::string_view text) {
  constexpr std::array<std::string_view, 9> kKeywords = {"and", "or", "not",  "odd",  "even",
                                                         "for", "if", "when", "where"};
  if (std::ranges::count(kKeywords, text) > 0) return Token::Kind::keyword;
  if (ascii::is_letter(text[0]) || (text[0] == '_' && text.size() > 1)) return Token::Kind::name;
  return ascii::is_digit(text.back()) ? Token::Kind::number : Token::Kind::sign;
}

void append_spelled(Tokens& tokens, std::string_view spelling, const Token& cause, Fence fence) {
  for (bool is_first = true; !spelling.empty(); is_first = false) {
    const std::string_view text = spelling.substr(0, spelling.find(' '));
    spelling.remove_prefix(std::min(text.size() + 1, spelling.size()));
    Token token{kind_of(text), std::string(text), cause.place,
                is_first ? cause.blank : Blank::none};
    if (token.depth_change() != 0) token.fence = fence;
    tokens.push_back(std::move(token));
  }
}

std::size_t closer_of(const Tokens& tokens, std::size_t open) {
  int depth = 0;
  for (std::size_t i = open; i < tokens.size(); ++i) {
    depth += tokens[i].depth_change();
    if (depth == 0) return i;
  }
  return tokens.size();
}

}  // namespace ringstat
