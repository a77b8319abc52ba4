#include "rules/pattern.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <boost/locale/utf.hpp>
#include <map>
#include <optional>

#include "base/ascii.hpp"
#include "base/refuse.hpp"

namespace ringstat {
namespace {

constexpr int kDeepestPattern = 30;
constexpr std::size_t kMostPatternParts = 8 * kMostPatternLetters;

std::size_t parts_of_pattern(const Pattern& pattern) {
  std::size_t parts = 1;
  for (const Pattern& part : pattern.parts) parts += parts_of_pattern(part);
  return parts;
}

void number_letters(Pattern& pattern, std::size_t& count) {
  if (pattern.kind == Pattern::Kind::letter) pattern.place = count++;
  for (Pattern& part : pattern.parts) number_letters(part, count);
}

Pattern or_nothing(Pattern pattern) { return {Pattern::Kind::choice, {std::move(pattern), {}}}; }

class PatternParser {
 public:
  PatternParser(std::string_view text, std::span<const std::string> letters)
      : text_(characters_of(text)), letters_(letters) {}

  Pattern parse() {
    Pattern whole = choice(0);
    if (!is_at_end()) refuse_here("this ')' closes nothing");
    std::size_t count = 0;
    number_letters(whole, count);
    if (count > kMostPatternLetters) refuse_size();
    return whole;
  }

 private:
  [[noreturn]] void refuse_at(std::size_t place, std::string_view cause) const {
    constexpr std::size_t kShown = 35;  // On each side.
    const std::size_t first = place - std::min(place, kShown);
    const auto shown = std::span(text_).subspan(first, std::min(text_.size() - first, 2 * kShown));
    std::string line = fmt::to_string(fmt::join(shown, ""));
    std::ranges::replace_if(
        line, [](char c) { return c == '\n' || c == '\t'; }, ' ');
    refuse("{}\n  {}\n  {:>{}}", cause, line, '^', place - first + 1);
  }
  [[noreturn]] void refuse_here(std::string_view cause) const { refuse_at(next_, cause); }

  [[noreturn]] static void refuse_size() {
    refuse("it is too long once its counts are written out (the limit is {} letters)",
           kMostPatternLetters);
  }

  bool is_at_end() {
    while (next_ < text_.size() && text_[next_].find_first_of(" \t\r\n") == 0) ++next_;
    return next_ == text_.size();
  }

  bool is_at(std::string_view sign) {
    return !is_at_end() && text_[next_] == sign && std::ranges::count(letters_, sign) == 0;
  }

  bool take(std::string_view sign) { return is_at(sign) && ++next_ > 0; }

  std::size_t letter() {
    const bool is_escaped = take("\\");
    if (is_at_end()) refuse_here("a letter is missing here");
    const std::string& text = text_[next_];
    if (is_escaped && ascii::is_letter_or_digit(text[0]))
      refuse_here(
          "a backslash may stand only before a sign; there are no back-references or classes");
    // Whoever marks a sign as a letter in one place expects it to be an operator elsewhere.
    if (is_escaped_.try_emplace(text, is_escaped).first->second != is_escaped)
      refuse_here(fmt::format(
          "'{}' is one of the letters, so it is no operator; write it the same way throughout",
          text));
    const auto found = std::ranges::find(letters_, text_[next_]);
    if (found == letters_.end())
      refuse_here(
          fmt::format("'{}' is not one of the letters {}", text_[next_], fmt::join(letters_, "")));
    ++next_;
    return found - letters_.begin();
  }

  [[nodiscard]] LetterSet all_letters() const {
    return ~LetterSet() >> (kMostLetters - letters_.size());
  }

  // After the '['. A range runs in the order of the rule's letters.
  LetterSet listed_letters() {
    const std::size_t opening = next_ - 1;
    const bool is_negated = take("^");
    LetterSet set;
    while (!take("]")) {
      if (is_at_end()) refuse_at(opening, "this '[' is not closed");
      const bool is_first = next_ == opening + 1;
      if (text_[next_] == (is_first ? "^" : "-") && next_ + 1 < text_.size() &&
          text_[next_ + 1] != "]")
        refuse_here("this sign may be a letter or an operator; list the letters, and put it last");
      const std::size_t first = letter();
      const std::size_t last = take("-") ? letter() : first;
      if (last < first) refuse_at(next_ - 1, "a range runs in the order of the rule's letters");
      for (std::size_t one = first; one <= last; ++one) set.set(one);
    }
    if (set.none()) refuse_at(opening, "these brackets hold no letter");
    return is_negated ? all_letters() & ~set : set;
  }

  Pattern atom(int depth) {
    const std::size_t opening = next_;
    if (take("(")) {
      if (depth == kDeepestPattern) refuse_at(opening, "the brackets are nested too deeply");
      if (take("?") && !take(":")) refuse_at(opening, "looking ahead or behind is not supported");
      Pattern inner = choice(depth + 1);
      if (!take(")")) refuse_at(opening, "this '(' is not closed");
      return inner;
    }
    if (take("^")) return {Pattern::Kind::start};
    if (take("$")) return {Pattern::Kind::end};
    if (take(".")) return {Pattern::Kind::letter, {}, all_letters()};
    if (take("[")) return {Pattern::Kind::letter, {}, listed_letters()};
    if (is_at_a_count()) refuse_here("there is nothing before this to repeat");
    return {Pattern::Kind::letter, {}, LetterSet().set(letter())};
  }

  bool is_at_a_count() { return is_at("*") || is_at("+") || is_at("?") || is_at("{"); }

  // Within braces, digits and commas are never letters.
  std::optional<std::size_t> number() {
    std::optional<std::size_t> value;
    for (; !is_at_end() && text_[next_].find_first_of("0123456789") == 0; ++next_) {
      value = 10 * value.value_or(0) + (text_[next_][0] - '0');
      if (*value > kMostPatternLetters) refuse_size();
    }
    return value;
  }

  // The least number of times, and the greatest if there is one.
  std::pair<std::size_t, std::optional<std::size_t>> count() {
    if (take("*")) return {0, {}};
    if (take("+")) return {1, {}};
    if (take("?")) return {0, 1};
    const std::size_t opening = next_++;
    const auto skip = [&](std::string_view sign) {
      return !is_at_end() && text_[next_] == sign && ++next_ > 0;
    };
    const std::optional<std::size_t> least = number();
    const std::optional<std::size_t> most = skip(",") ? number() : least;
    if (!skip("}") || (!least && !most) || (most && *most < least.value_or(0)))
      refuse_at(opening, "write a count as {3}, {3,} or {3,5}");
    return {least.value_or(0), most};
  }

  Pattern repeated_atom(int depth) {
    Pattern one = atom(depth);
    if (!is_at_a_count()) return one;
    const auto [least, most] = count();
    // Elsewhere "*?" and "*+" change which match is found.
    if (is_at_a_count()) refuse_here("to repeat a repetition, put it in round brackets");
    const std::size_t copies = most.value_or(std::max<std::size_t>(least, 1));
    if (copies * parts_of_pattern(one) > kMostPatternParts) refuse_size();
    Pattern all{Pattern::Kind::sequence, std::vector(copies, one)};
    if (!most) all.parts.back() = {Pattern::Kind::repetition, {one}};
    for (std::size_t i = least; i < copies; ++i) all.parts[i] = or_nothing(std::move(all.parts[i]));
    return all;
  }

  Pattern choice(int depth) {
    Pattern options{Pattern::Kind::choice, {Pattern()}};
    for (std::size_t parts = 0; !is_at_end() && !is_at(")"); ++parts) {
      if (take("|")) {
        options.parts.emplace_back();
      } else {
        parts += parts_of_pattern(options.parts.back().parts.emplace_back(repeated_atom(depth)));
      }
      if (parts > kMostPatternParts) refuse_size();
    }
    return options.parts.size() == 1 ? std::move(options.parts[0]) : std::move(options);
  }

  std::vector<std::string> text_;
  std::span<const std::string> letters_;
  std::size_t next_ = 0;
  std::map<std::string, bool> is_escaped_;
};

}  // namespace

bool Pattern::has(Kind wanted) const {
  return kind == wanted ||
         std::ranges::any_of(parts, [&](const Pattern& part) { return part.has(wanted); });
}

Pattern parse_pattern(std::string_view text, std::span<const std::string> letters) {
  return PatternParser(text, letters).parse();
}

std::vector<std::string> characters_of(std::string_view text) {
  std::vector<std::string> characters;
  for (const auto* next = text.begin(); next != text.end();) {
    const auto* start = next;
    using Decoder = boost::locale::utf::utf_traits<char>;
    if (!boost::locale::utf::is_valid_codepoint(Decoder::decode(next, text.end())))
      next = start + 1;
    characters.emplace_back(start, next);
  }
  return characters;
}

}  // namespace ringstat
