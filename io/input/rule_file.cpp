#include "input/rule_file.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>
#include <ringstat/read.hpp>

#include "base/ascii.hpp"
#include "base/refuse.hpp"
#include "input/text_file.hpp"
#include "input/toml.hpp"
#include "input/values.hpp"
#include "jobs/files.hpp"
#include "notation/spelling.hpp"
#include "rules/checked_rule.hpp"
#include "rules/moves.hpp"

namespace ringstat::io {
namespace {

constexpr std::size_t kLargestRuleFile = 64 << 10;

// toml++ would follow dotted keys as deep as they go, until the stack ran out.
constexpr std::ptrdiff_t kMostDots = 2000;

constexpr std::array<std::string_view, 15> kRuleKeys = {
    "letters", "ring",  "follows", "first", "last",    "count", "forbid", "weights",
    "balance", "floor", "ceiling", "end",   "pattern", "moves", "start"};

class RuleReader {
 public:
  RuleReader(std::string_view text, std::string_view name) : text_(text), name_(name) {
    try {
      document_ = toml::parse(text);
    } catch (const toml::parse_error& error) {
      const std::size_t line = error.source().begin.line;
      refuse_line(line, fmt::format("{}{}", error.description(), advice_on(line_text(line))));
    }
  }

  [[nodiscard]] Rule read() const {
    Rule rule;
    for (const auto& [key, value] : document_) read_key(key.str(), value, rule);
    if (!document_.contains("letters"))
      refuse(R"('{}' has no letters; a rule starts as in letters = "UD")", name_);
    try {
      require_clear_letters(rule, CheckedRule(rule));
      if (!rule.moves.empty() || rule.start) static_cast<void>(CheckedMoves(rule));
    } catch (const RuleError& error) {
      refuse_at(place_of_mistake(error), error.what());
    }
    if (!document_.contains("count"))
      refuse(R"('{}' does not say what p counts; add count = ["DU"], or count = [] for nothing)",
             name_);
    return rule;
  }

 private:
  static std::string_view advice_on(std::string_view line) {
    line = line.substr(0, line.find('#'));
    constexpr std::array<std::pair<std::string_view, std::string_view>, 8> kAdvice = {{
        {"“ ” ‘", "; use straight quotes"},
        {"− –", "; use a plain minus sign"},
        {"\\", R"(; within double quotes a backslash is written \\)"},
        {"True False TRUE FALSE yes", "; write true or false"},
        {",}", "; no comma comes before }"},
        {"/", R"(; fractions go in quotes, as in "3/2")"},
        {"} \" '", ""},
        {"{",
         "; a table in braces takes one line, and a longer one goes under a heading such as "
         "[weights]"},
    }};
    std::string packed(line);
    std::erase(packed, ' ');
    for (const auto& [signs, advice] : kAdvice) {
      for (const std::string& sign : split(signs, ' ')) {
        if (packed.find(sign) != std::string::npos) return advice;
      }
    }
    return "; letters go in quotes";
  }

  // The signs in "U,D", "0-9" and "[UD]" are letters, which is seldom meant if nothing names them.
  void require_clear_letters(const Rule& rule, const CheckedRule& checked) const {
    const toml::node& given = document_.at("letters");
    const std::vector<std::string>& letters = checked.letters;
    const bool is_like_a_list = letters.size() > 3 && letters.front() == "[" &&
                                letters.back() == "]" && rule.balance.empty();
    for (std::size_t i = 0; given.is_string() && i + 1 < letters.size(); ++i) {
      const auto is_plain = [&](std::size_t place) {
        return ascii::is_letter_or_digit(letters[place][0]);
      };
      const auto names_it = [&](const Factor& factor) {
        return factor.letters.find(static_cast<char>(i)) != Word::npos;
      };
      if ((i == 0 ? is_like_a_list : !is_plain(i) && is_plain(i - 1)) && is_plain(i + 1) &&
          std::ranges::none_of(checked.factors, names_it)) {
        refuse_at(
            given,
            fmt::format(
                R"(letters: '{}' may be a letter or not; leave it out, or give a list such as ["U", "D"])",
                letters[i]));
      }
    }
  }

  [[nodiscard]] std::string_view line_text(std::size_t line) const {
    std::string_view rest = text_;
    for (; line > 1; --line) rest.remove_prefix(std::min(rest.find('\n'), rest.size() - 1) + 1);
    return rest.substr(0, rest.find('\n'));
  }

  [[noreturn]] void refuse_line(std::size_t line, std::string_view cause) const {
    refuse("'{}', line {}: {}", name_, line, cause);
  }

  [[noreturn]] void refuse_at(const toml::node& node, std::string_view cause) const {
    refuse_line(node.source().begin.line, cause);
  }

  [[nodiscard]] const toml::node& place_of_mistake(const RuleError& error) const {
    const toml::node& whole = document_.at(error.key);
    if (whole.is_table() && whole.as_table()->contains(error.entry))
      return whole.as_table()->at(error.entry);
    if (!whole.is_array()) return whole;
    if (error.key == "moves" && !error.entry.empty())
      return whole.as_array()->at(std::stoul(error.entry));
    for (const toml::node& item : *whole.as_array()) {
      if (item.value<std::string>() == error.entry) return item;
    }
    return whole;
  }

  [[nodiscard]] std::string text_in(const toml::node& node, std::string_view key) const {
    if (!node.is_string()) refuse_at(node, fmt::format("{}: letters go in quotes", key));
    return node.as_string()->get();
  }

  // Run together, or as a list.
  [[nodiscard]] std::string letters_in(const toml::node& node, std::string_view key) const {
    if (!node.is_array()) return text_in(node, key);
    std::string letters;
    for (const toml::node& item : *node.as_array()) {
      const std::string letter = text_in(item, key);
      if (characters_of(letter).size() != 1)
        refuse_at(item, fmt::format("{}: '{:.40}' is not one character", key, letter));
      letters += letter;
    }
    return letters;
  }

  [[nodiscard]] std::vector<std::string> factors_in(const toml::node& node,
                                                    std::string_view key) const {
    if (const std::string one = node.value_or(""); characters_of(one).size() == 1) return {one};
    if (!node.is_array())
      refuse_at(node,
                fmt::format(R"({0}: list the factors, as in {0} = ["DU"] or ["D", "U"])", key));
    std::vector<std::string> factors;
    for (const toml::node& item : *node.as_array()) {
      factors.push_back(text_in(item, key));
      if (std::ranges::count(factors, factors.back()) > 1)
        refuse_at(item, fmt::format("{}: '{:.40}' is repeated", key, factors.back()));
    }
    return factors;
  }

  [[nodiscard]] const toml::table& entries_in(const toml::node& node, std::string_view key,
                                              std::string_view example) const {
    if (!node.is_table())
      refuse_at(node, fmt::format("{0}: write it as in {0} = {1}", key, example));
    for (const auto& [entry, value] : *node.as_table()) {
      // A key such as "end" may be a factor, if the rule has those letters.
      const std::string letters =
          document_.contains("letters") ? letters_in(document_.at("letters"), "letters") : "";
      if (std::ranges::count(kRuleKeys, entry.str()) > 0 && !node.as_table()->is_inline() &&
          entry.str().find_first_not_of(letters) != std::string::npos)
        refuse_at(value, fmt::format("'{}' stands under [{}]; move it above", entry.str(), key));
    }
    return *node.as_table();
  }

  [[nodiscard]] std::map<std::string, int> amounts_in(const toml::node& node,
                                                      std::string_view key) const {
    std::map<std::string, int> amounts;
    for (const auto& [factor, value] : entries_in(node, key, "{ U = 1, D = -1 }")) {
      if (!value.is_integer())
        refuse_at(value, fmt::format("{}: the amount of '{:.40}' must be a whole number", key,
                                     factor.str()));
      amounts[std::string(factor.str())] = static_cast<int>(std::clamp<std::int64_t>(
          value.as_integer()->get(), -kLargestAmount - 1, kLargestAmount + 1));
    }
    return amounts;
  }

  [[nodiscard]] int height_in(const toml::node& node, std::string_view key) const {
    if (!node.is_integer())
      refuse_at(node, fmt::format("{}: write a whole number without quotes{}", key,
                                  key == "end" ? R"(, or "any")" : ""));
    return static_cast<int>(std::clamp<std::int64_t>(node.as_integer()->get(), -kLargestHeight - 1,
                                                     kLargestHeight + 1));
  }

  [[nodiscard]] std::optional<int> end_in(const toml::node& node) const {
    return node.value_or(std::string()) == "any" ? std::nullopt
                                                 : std::optional(height_in(node, "end"));
  }

  // A decimal is taken from the file's own digits, which a double would round.
  [[nodiscard]] Rational exact_in(const toml::node& node, std::string_view key,
                                  std::string_view noun) const {
    if (node.is_integer()) return node.as_integer()->get();
    if (!node.is_string() && !node.is_floating_point())
      refuse_at(node, fmt::format(R"({}: a {} is a number, such as 2, 0.5 or "3/2")", key, noun));
    std::string typed = node.value_or(std::string());
    if (node.is_floating_point()) {
      const toml::source_position start = node.source().begin;
      const std::vector<std::string> line = characters_of(line_text(start.line));
      typed = fmt::format("{}", fmt::join(line.begin() + start.column - 1, line.end(), ""));
      typed = typed.substr(0, typed.find_first_of(" \t,}#"));
    }
    typed = fmt::format("{}", fmt::join(split(typed, '/'), "/"));  // Not the blank of "1 1/2".
    return parse_exact(typed,
                       fmt::format("'{}', line {}: {}", name_, node.source().begin.line, key));
  }

  [[nodiscard]] std::vector<RuleMove> moves_in(const toml::node& node) const {
    constexpr const char* kExample =
        R"(moves: write them as in moves = [{ from = "DU", to = "UD", rate = 2 }])";
    if (!node.is_array()) refuse_at(node, kExample);
    std::vector<RuleMove> moves;
    for (const toml::node& item : *node.as_array()) {
      const toml::table* keys = item.as_table();
      if (keys == nullptr || !keys->contains("from") || !keys->contains("to"))
        refuse_at(item, kExample);
      for (const auto& [key, value] : *keys) {
        if (key == "from" || key == "to" || key == "rate") continue;
        refuse_at(
            value,
            fmt::format("moves: a move has only from, to and rate, and not '{:.40}'{}", key.str(),
                        keys->is_inline() ? "" : "; any other key goes above [[moves]]"));
      }
      moves.push_back({text_in(keys->at("from"), "moves"), text_in(keys->at("to"), "moves"),
                       keys->contains("rate") ? exact_in(keys->at("rate"), "moves", "rate") : 1});
    }
    return moves;
  }

  void read_key(std::string_view key, const toml::node& value, Rule& rule) const {
    if (key == "letters") {
      rule.letters = letters_in(value, key);
    } else if (key == "ring") {
      if (!value.is_boolean()) refuse_at(value, "ring: write true or false, without quotes");
      rule.ring = value.as_boolean()->get();
    } else if (key == "follows") {
      for (const auto& [from, to] : entries_in(value, key, R"({ U = "UD", D = "U" })"))
        rule.follows[std::string(from.str())] = letters_in(to, key);
    } else if (key == "first" || key == "last") {
      (key == "first" ? rule.first : rule.last) = letters_in(value, key);
    } else if (key == "count" && !value.is_table()) {
      for (const std::string& factor : factors_in(value, key)) rule.count[factor] = 1;
    } else if (key == "count" || key == "balance") {
      (key == "count" ? rule.count : rule.balance) = amounts_in(value, key);
    } else if (key == "forbid") {
      rule.forbid = factors_in(value, key);
    } else if (key == "weights") {
      for (const auto& [factor, weight] : entries_in(value, key, R"({ "DU" = "3/2" })"))
        rule.weights[std::string(factor.str())] = exact_in(weight, key, "weight");
    } else {
      read_key_of_whole_words(key, value, rule);
    }
  }

  void read_key_of_whole_words(std::string_view key, const toml::node& value, Rule& rule) const {
    if (key == "floor" || key == "ceiling") {
      (key == "floor" ? rule.floor : rule.ceiling) = height_in(value, key);
    } else if (key == "end") {
      rule.end = end_in(value);
    } else if (key == "pattern") {
      if (!value.is_string()) refuse_at(value, R"(pattern: write it in quotes, as in "(UD|F)*")");
      rule.pattern = text_in(value, key);
    } else if (key == "moves") {
      rule.moves = moves_in(value);
    } else if (key == "start") {
      rule.start = text_in(value, key);
    } else {
      refuse_at(value, fmt::format("unknown key '{:.40}'; did you mean '{}'?", key,
                                   nearest_name(key, {kRuleKeys.begin(), kRuleKeys.end()})));
    }
  }

  std::string_view text_;
  std::string_view name_;
  toml::table document_;
};

std::string shipped_names() {
  std::vector<std::string_view> names;
  for (const auto& [name, text] : shipped_rule_texts()) names.push_back(name);
  std::ranges::sort(names);
  return fmt::format("{}", fmt::join(names, ", "));
}

}  // namespace

Rule parse_rule(std::string_view text, std::string_view name) {
  if (text.size() > kLargestRuleFile || std::ranges::count(text, '.') > kMostDots) {
    refuse("'{}' is too large for a rule (the limits are {} KiB and {} dots)", name,
           kLargestRuleFile >> 10, kMostDots);
  }
  return RuleReader(text, name).read();
}

}  // namespace ringstat::io

namespace ringstat {

Rule load_rule(const std::string& path_or_name) {
  require_whole_path(path_or_name);
  std::error_code ignored;
  for (const auto& [name, text] : io::shipped_rule_texts()) {
    if (name != path_or_name) continue;
    if (std::filesystem::is_regular_file(path_or_name, ignored))
      refuse("'{0}' is a shipped rule and also a file here; write ./{0}, or rename the file", name);
    return io::parse_rule(text, name);
  }
  if (path_or_name != "-" && !std::filesystem::exists(path_or_name, ignored) && !ignored) {
    refuse("'{:.200}' is neither a file nor one of the shipped rules: {}", path_or_name,
           io::shipped_names());
  }
  return io::parse_rule(io::read_text_file(path_or_name), path_or_name);
}

std::vector<ShippedRule> shipped_rules(const std::optional<std::string>& name) {
  std::vector<ShippedRule> rules;
  for (const auto& [own_name, text] : io::shipped_rule_texts()) {
    if (name && own_name != *name) continue;
    const std::string_view first_comment = text.substr(2, text.find('\n') - 2);
    rules.push_back({std::string(own_name), std::string(first_comment), std::string(text)});
  }
  if (rules.empty())
    refuse("'{:.40}' is not one of the shipped rules: {}", *name, io::shipped_names());
  std::ranges::sort(rules, {}, &ShippedRule::name);
  return rules;
}

}  // namespace ringstat
