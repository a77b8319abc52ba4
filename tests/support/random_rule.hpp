// Random rules that use every key, and the brute force that says what they mean.
#pragma once

#include <map>
#include <random>
#include <ringstat/rule.hpp>

#include "base/numbers.hpp"

namespace ringstat::test {

inline int occurrences_in(const std::string& word, const std::string& factor, bool ring) {
  std::string text = word;
  while (ring && text.size() < word.size() + factor.size()) text += word;
  int found = 0;
  for (std::size_t start = 0; start < word.size(); ++start)
    found += text.compare(start, factor.size(), factor) == 0 ? 1 : 0;
  return found;
}

/// The weight is 0 for a word that the rule does not allow.
inline RuleWord judged(const Rule& rule, const std::string& word) {
  const auto times = [&](const std::string& factor) {
    return occurrences_in(word, factor, rule.ring);
  };
  RuleWord result{word};
  bool is_allowed = rule.first.value_or(word).find(word.front()) != std::string::npos &&
                    rule.last.value_or(word).find(word.back()) != std::string::npos;
  int balance = 0;
  for (const auto& [factor, amount] : rule.count) result.p += amount * times(factor);
  for (const auto& [factor, amount] : rule.balance) balance += amount * times(factor);
  for (const auto& [factor, weight] : rule.weights) result.weight *= power(weight, times(factor));
  for (const std::string& factor : rule.forbid) is_allowed = is_allowed && times(factor) == 0;
  for (const auto& [from, allowed] : rule.follows) {
    for (const char to : rule.letters)
      is_allowed = is_allowed && (allowed.find(to) != std::string::npos || times(from + to) == 0);
  }
  if (!is_allowed || balance != 0) result.weight = 0;
  return result;
}

/// In order. The letters must be ASCII.
inline std::vector<RuleWord> words_by_brute_force(const Rule& rule, int L,
                                                  const std::string& start = "") {
  std::vector<RuleWord> words;
  if (std::ssize(start) == L) words.push_back(judged(rule, start));
  for (const char letter : std::ssize(start) < L ? rule.letters : "")
    std::ranges::move(words_by_brute_force(rule, L, start + letter), std::back_inserter(words));
  std::erase_if(words, [](const RuleWord& word) { return word.weight == 0; });
  return words;
}

inline std::vector<Rational> weights_by_p(const std::vector<RuleWord>& words) {
  std::vector<Rational> M;
  for (const RuleWord& word : words) {
    M.resize(std::max<std::size_t>(M.size(), word.p + 1));
    M[word.p] += word.weight;
  }
  return M;
}

inline Rule random_rule(std::uint64_t seed) {
  std::mt19937_64 random(seed);
  const auto below = [&](int end) { return static_cast<int>(random() % end); };
  Rule rule{.letters = std::string("bac").substr(0, below(8) == 0 ? 1 : 2 + below(2)),
            .ring = below(2) == 0};
  const auto factor = [&](int shortest) {
    std::string text(shortest + below(1 + below(5)), ' ');
    for (char& letter : text) letter = rule.letters[random() % rule.letters.size()];
    return text;
  };
  const auto some_letters = [&] {
    std::string text = rule.letters;
    std::erase_if(text, [&](char) { return below(5) == 0; });
    return text;
  };
  for (const char from : below(3) == 0 ? rule.letters : "") rule.follows[{from}] = some_letters();
  if (below(3) == 0) rule.first = some_letters();
  if (below(3) == 0) rule.last = some_letters();
  for (int left = below(4); left > 0; --left) rule.count[factor(1)] = below(4);
  for (int left = below(3); left > 0; --left) rule.forbid.push_back(factor(3));
  for (int left = below(4); left > 0; --left)
    rule.weights[factor(1)] = fraction(below(12), 1 + below(4));
  for (int left = below(3) == 0 ? 3 : 0; left > 0; --left) rule.balance[factor(1)] = below(7) - 3;
  return rule;
}

}  // namespace ringstat::test
