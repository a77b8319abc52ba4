#include "rules/checked_rule.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <boost/locale/utf.hpp>

#include "base/numbers.hpp"
#include "base/refuse.hpp"
#include "exact/weighted_model.hpp"
#include "model/site.hpp"

namespace ringstat {
namespace {

using Utf8 = boost::locale::utf::utf_traits<char>;

// Blanks, control characters and accents would not show as one letter each.
bool can_be_letter(std::string_view character) {
  using Codes = std::pair<char32_t, char32_t>;
  constexpr std::array kUnseen = {Codes{0, 0x20},        Codes{0x7F, 0xA0},
                                  Codes{0xAD, 0xAD},     Codes{0x300, 0x36F},
                                  Codes{0x2000, 0x200F}, Codes{0x2028, 0x202F},
                                  Codes{0x205F, 0x206F}, Codes{0x3000, 0x3000},
                                  Codes{0xFE00, 0xFE0F}, Codes{0x110000, 0xFFFFFFFF}};
  const auto* start = character.begin();
  const char32_t code = Utf8::decode(start, character.end());
  return std::ranges::none_of(
      kUnseen, [&](const auto& range) { return range.first <= code && code <= range.second; });
}

std::vector<std::string> alphabet_of(const std::string& text) {
  const auto mistake = [](const std::string& cause) { return RuleError("letters", "", cause); };
  std::vector<std::string> letters = characters_of(text);
  if (letters.empty()) throw mistake(R"(a rule needs some, as in letters = "UD")");
  if (letters.size() > kMostLetters)
    throw mistake(fmt::format("there are {} (the limit is {})", letters.size(), kMostLetters));
  for (const std::string& letter : letters) {
    if (!can_be_letter(letter))
      throw mistake(R"(a blank or a mark cannot be a letter; run them together, as in "UD")");
    if (std::ranges::count(letters, letter) > 1)
      throw mistake(fmt::format("'{}' is repeated", letter));
  }
  return letters;
}

// Turns the keys into factors.
class FactorGatherer {
 public:
  explicit FactorGatherer(const std::vector<std::string>& letters) : letters_(letters) {}

  [[nodiscard]] LetterSet set_of(const std::string& text, const char* key,
                                 const std::string& entry = "") const {
    LetterSet set;
    for (const char letter : word_of(text, key, entry)) {
      if (set[letter])
        throw RuleError(key, entry, fmt::format("'{}' is repeated", letters_[letter]));
      set.set(letter);
    }
    return set;
  }

  Factor& factor(const std::string& text, const char* key) {
    const Word word = word_of(text, key, text);
    if (word.empty()) throw RuleError(key, text, "a factor needs at least one letter");
    if (word.size() > kLongestFactor)
      throw RuleError(key, text,
                      fmt::format("a factor may have at most {} letters", kLongestFactor));
    Factor& found = factors_.try_emplace(word, Factor{word}).first->second;
    if (factors_.size() > kMostFactors)
      throw RuleError(key, text, fmt::format("a rule may have at most {} factors", kMostFactors));
    return found;
  }

  void set_amounts(const std::map<std::string, int>& amounts, const char* key, int least,
                   int Factor::*quantity) {
    for (const auto& [text, amount] : amounts) {
      if (amount < least || amount > kLargestAmount) {
        throw RuleError(key, text,
                        fmt::format("the amount of '{:.40}' must lie between {} and {}", text,
                                    least, kLargestAmount));
      }
      factor(text, key).*quantity = amount;
    }
  }

  void set_weight(const std::string& text, const Rational& weight) {
    const auto mistake = [&](const std::string& cause) {
      return RuleError("weights", text, fmt::format("the weight of '{:.40}' {}", text, cause));
    };
    if (weight < 0) throw mistake("is negative, so f would be no probability");
    if (std::max(numerator(weight), denominator(weight)) > pow(Integer(10), kMostWeightDigits))
      throw mistake(fmt::format("has more than {} digits", kMostWeightDigits));
    factor(text, "weights").weight = weight;
  }

  // Last, since these pairs do not count towards the limit.
  void forbid_missing_legs(const std::map<std::string, std::string>& follows) {
    if (follows.empty()) return;
    for (const auto& [from, to] : follows) {
      if (characters_of(from).size() != 1)
        throw RuleError("follows", from, fmt::format("'{:.40}' is not one letter", from));
      const Word start = word_of(from, "follows", from);
      const LetterSet allowed = set_of(to, "follows", from);
      for (std::size_t next = 0; next < letters_.size(); ++next) {
        const Word leg = start + static_cast<char>(next);
        if (!allowed[next]) factors_[leg] = {.letters = leg, .weight = 0};
      }
    }
    for (const std::string& letter : letters_) {
      if (follows.contains(letter)) continue;
      throw RuleError("follows", "",
                      fmt::format("'{}' is left out, so any letter or none may follow it; list "
                                  "them, or give it \"\" for none",
                                  letter));
    }
  }

  [[nodiscard]] std::vector<Factor> effective() const {
    std::vector<Factor> all;
    for (const auto& [word, one] : factors_) {
      if (one.is_forbidden()) {
        all.push_back({.letters = word, .weight = 0});
      } else if (one.amount != 0 || one.balance != 0 || one.weight != 1) {
        all.push_back(one);
      }
    }
    return all;
  }

 private:
  [[nodiscard]] Word word_of(const std::string& text, const char* key,
                             const std::string& entry) const {
    Word word;
    for (const std::string& character : characters_of(text)) {
      const auto found = std::ranges::find(letters_, character);
      if (found == letters_.end()) {
        throw RuleError(key, entry,
                        fmt::format("'{}' in '{:.40}' is not one of the letters {}", character,
                                    text, fmt::join(letters_, "")));
      }
      word += static_cast<char>(found - letters_.begin());
    }
    return word;
  }

  const std::vector<std::string>& letters_;
  std::map<Word, Factor> factors_;
};

}  // namespace

CheckedRule::CheckedRule(const Rule& rule) : letters(alphabet_of(rule.letters)), ring(rule.ring) {
  FactorGatherer gatherer(letters);
  first = gatherer.set_of(rule.first.value_or(rule.letters), "first");
  last = gatherer.set_of(rule.last.value_or(rule.letters), "last");
  gatherer.set_amounts(rule.count, "count", 0, &Factor::amount);
  gatherer.set_amounts(rule.balance, "balance", -kLargestAmount, &Factor::balance);
  for (const auto& [text, weight] : rule.weights) gatherer.set_weight(text, weight);
  for (const std::string& text : rule.forbid) gatherer.factor(text, "forbid").weight = 0;
  gatherer.forbid_missing_legs(rule.follows);
  factors = gatherer.effective();
}

std::string CheckedRule::spelled(std::string_view word) const {
  std::string text;
  for (const char letter : word) text += letters[letter];
  return text;
}

bool CheckedRule::has_balance() const { return most_per_letter(&Factor::balance) > 0; }

bool CheckedRule::has_weights() const {
  return std::ranges::any_of(
      factors, [](const Factor& factor) { return !factor.is_forbidden() && factor.weight != 1; });
}

int CheckedRule::longest_factor() const {
  std::size_t longest = 1;
  for (const Factor& factor : factors) longest = std::max(longest, factor.letters.size());
  return static_cast<int>(longest);
}

// The factors that end at one place are all suffixes of the longest of them.
int CheckedRule::most_per_letter(int Factor::*quantity) const {
  int most = 0;
  for (const Factor& longest : factors) {
    if (longest.*quantity == 0) continue;
    int sum = 0;
    for (const Factor& factor : factors)
      sum += longest.letters.ends_with(factor.letters) ? std::abs(factor.*quantity) : 0;
    most = std::max(most, sum);
  }
  return most;
}

std::string CheckedRule::description() const {
  std::string text = fmt::format("{} {}", ring ? "ring" : "open", fmt::join(letters, ""));
  for (const auto& [key, set] : {std::pair{"first", first}, {"last", last}}) {
    if (set.count() == letters.size()) continue;
    text += fmt::format(" | {} ", key);
    for (std::size_t letter = 0; letter < letters.size(); ++letter)
      text += set[letter] ? letters[letter] : "";
  }
  for (const Factor& factor : factors) {
    text += " | " + spelled(factor.letters);
    if (factor.amount != 0) text += fmt::format(" counts {}", factor.amount);
    if (factor.balance != 0) text += fmt::format(" balances {}", factor.balance);
    if (factor.weight != 1) text += " weighs " + to_text(factor.weight);
  }
  return text;
}

std::vector<std::string> characters_of(std::string_view text) {
  std::vector<std::string> characters;
  for (const auto* next = text.begin(); next != text.end();) {
    const auto* start = next;
    if (!boost::locale::utf::is_valid_codepoint(Utf8::decode(next, text.end()))) next = start + 1;
    characters.emplace_back(start, next);
  }
  return characters;
}

void refuse_model_with_rule() {
  refuse("--weights, --model and -N have no meaning with a rule, which has `weights` of its own");
}

void require_word_length(std::int64_t L, std::int64_t largest, std::string_view task,
                         std::string_view advice) {
  if (L < 1) refuse("L = {} is too small: a word needs at least 1 letter", L);
  if (L > 1) require_size(L, largest, task, advice);
}

Rule paper_rule() {
  const std::string minimum(1, letter(Site::A));
  Rule rule{.ring = true, .first = minimum, .count = {{minimum, 1}}};
  for (const Site site : kSites) {
    rule.letters += letter(site);
    for (const Site next : successors(site)) rule.follows[{letter(site)}] += letter(next);
  }
  return rule;
}

}  // namespace ringstat
