// Divides a file into its named formulas.
#include <algorithm>
#include <array>
#include <boost/algorithm/string/trim.hpp>
#include <sstream>
#include <utility>

#include "base/ascii.hpp"
#include "notation/functions.hpp"
#include "notation/macros.hpp"
#include "notation/parser.hpp"

namespace ringstat {
namespace {

using boost::algorithm::trim_copy;

// A display that is never closed must not swallow a whole file, line by line.
constexpr std::size_t kLongestDisplay = 20'000;

int occurrences(std::string_view text, std::string_view part) {
  int count = 0;
  for (auto at = text.find(part); at != std::string_view::npos;
       at = text.find(part, at + part.size())) {
    // Two backslashes end a row, and escape nothing.
    const std::size_t backslashes = at - (text.substr(0, at).find_last_not_of('\\') + 1);
    count += backslashes % 2 == 0 ? 1 : 0;
  }
  return count;
}

// Whether a display of LaTeX goes on past the end of the text.
bool is_unfinished(std::string_view text) {
  return occurrences(text, "\\begin") > occurrences(text, "\\end") ||
         occurrences(text, "\\[") > occurrences(text, "\\]") || occurrences(text, "$$") % 2 == 1;
}

std::vector<std::string> words_of(std::string_view text) {
  std::vector<std::string> words(1);
  for (const char c : text) {
    if (ascii::is_letter(c) || (c == '-' && words.back().size() > 1)) {
      words.back() += c;
    } else if (!words.back().empty()) {
      words.emplace_back();
    }
  }
  return words;
}

// Whether the text before a colon could be a condition, which is left to the parser. A word that
// the language lacks shows that it is the formula's name.
bool is_in_the_language(std::string_view name) {
  return may_restrict(name) && std::ranges::all_of(words_of(name), [](const std::string& word) {
           return word.size() < 2 || kind_of(word) == Token::Kind::keyword ||
                  function_named(word) != nullptr;
         });
}

// A name may have colons. Those of LaTeX, as in \label{eq:3}, come after a backslash.
std::size_t end_of_name(std::string_view content) {
  std::size_t end = std::string_view::npos;
  for (std::size_t start = 0;; start = end + 1) {
    const std::size_t colon = content.find(':', start);
    const std::string_view part = content.substr(start, colon - start);
    if (colon == std::string_view::npos || is_in_the_language(part) ||
        part.find('\\') != std::string_view::npos)
      return end;
    end = colon;
  }
}

}  // namespace

bool may_restrict(std::string_view name) {
  constexpr std::array kSigns = {"=", "<", ">", "≤", "≥", "≠", "⩽",
                                 "⩾", "≦", "≧", "∈", "≡", "≢", ".."};
  const std::vector<std::string> words = words_of(name);
  const bool has_variable = name.find("\xF0\x9D") != std::string_view::npos ||  // An italic letter.
                            std::ranges::count(words, 1, &std::string::size) > 0;
  const auto is_parity = [](const std::string& word) {
    return is_listed(" odd even Odd Even OddQ EvenQ ", word);
  };
  const auto is_present = [&](std::string_view sign) {
    return name.find(sign) != std::string_view::npos;
  };
  return has_variable &&
         (std::ranges::any_of(kSigns, is_present) || std::ranges::any_of(words, is_parity));
}

std::vector<FormulaLine> formula_lines(std::string_view text) {
  std::vector<FormulaLine> lines;
  std::istringstream stream{std::string(text)};
  std::string note;
  std::size_t number = 0;
  bool goes_on = false;
  for (std::string line; std::getline(stream, line);) {
    ++number;
    const std::size_t hash = trim_copy(line).starts_with('%') ? line.find('%') : line.find('#');
    const std::string content = trim_copy(line.substr(0, hash));
    if (content.empty()) {
      note = hash == std::string::npos ? "" : trim_copy(line.substr(hash + 1));
      continue;
    }
    if (goes_on) {
      lines.back().formula += '\n' + content;
    } else {
      const std::size_t colon = end_of_name(content);
      const bool is_named = colon != std::string::npos;
      lines.push_back({number, is_named ? trim_copy(content.substr(0, colon)) : "",
                       trim_copy(content.substr(is_named ? colon + 1 : 0)),
                       std::exchange(note, {})});
    }

    goes_on = lines.back().formula.size() < kLongestDisplay && is_unfinished(lines.back().formula);
  }
  return lines;
}

}  // namespace ringstat
