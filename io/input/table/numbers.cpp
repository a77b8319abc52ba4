#include "input/table/numbers.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <boost/algorithm/string/replace.hpp>
#include <boost/algorithm/string/trim.hpp>
#include <cmath>
#include <string>

#include "base/numbers.hpp"
#include "input/scanner.hpp"

namespace ringstat::io::tables {
namespace {

constexpr std::string_view kPlusMinus = "±";
constexpr std::string_view kDigits = "0123456789";
constexpr std::size_t kAbsent = std::string_view::npos;

// Whether the text is like 12,345,678 with this mark.
bool is_grouped(std::string_view text, char mark) {
  const std::size_t first = text.find(mark);
  if (first > 3 || text.starts_with('0') || !is_digits(text.substr(0, first))) return false;
  for (text.remove_prefix(first); !text.empty(); text.remove_prefix(4)) {
    if (text.size() < 4 || text[0] != mark || !is_digits(text.substr(1, 3))) return false;
  }
  return true;
}

// With a decimal point, and without thousands marks or the precision of Mathematica's 0.26`16.
std::string plain_digits(std::string text, char thousands_mark) {
  boost::algorithm::trim(text);
  if (text.starts_with('+')) text.erase(0, 1);
  if (const std::size_t tick = text.find('`'); tick != kAbsent)
    text.erase(tick, text.find_first_not_of("`.0123456789", tick) - tick);
  for (const char mark : {',', '.', ' ', '\'', '_'}) {
    const std::size_t decimal = text.find_first_of(mark == ',' ? "." : (mark == '.' ? "," : ".,"));
    const bool is_sure = mark == thousands_mark || (mark != ',' && mark != '.') ||
                         decimal != kAbsent || std::ranges::count(text, mark) > 1;
    if (is_sure && is_grouped(std::string_view(text).substr(0, decimal), mark))
      std::erase(text, mark);
  }
  std::ranges::replace(text, ',', '.');
  return text;
}

// Rewrites 2×10⁻⁴, 2 \cdot 10^{-4}, 2*^-4 and Fortran's 2D-4 as 2e-4.
void write_exponents_with_e(std::string& text) {
  constexpr std::array<std::string_view, 11> kSuperscripts = {"⁰", "¹", "²", "³", "⁴", "⁵",
                                                              "⁶", "⁷", "⁸", "⁹", "⁻"};
  std::size_t first_raised = kAbsent;
  for (const std::string_view raised : kSuperscripts)
    first_raised = std::min(first_raised, text.find(raised));
  if (first_raised != kAbsent) {
    text.insert(first_raised, "^");
    for (std::size_t i = 0; i < kSuperscripts.size(); ++i)
      boost::algorithm::replace_all(text, kSuperscripts[i], std::string(1, "0123456789-"[i]));
  }
  std::ranges::replace(text, 'd', 'e');
  std::ranges::replace(text, 'D', 'e');
  boost::algorithm::replace_all(text, "**", "^");
  if (text.find('^') == kAbsent) return;
  std::erase_if(text, [](char c) { return c == '{' || c == '}'; });
  for (const char* times : {"×", "x", " *", "* "}) boost::algorithm::replace_all(text, times, "*");
  for (const char* power : {"*10^", "*^"}) boost::algorithm::replace_all(text, power, "e");
  if (text.starts_with("10^")) text.replace(0, 3, "1e");
  for (const char* power : {"±10^", "± 10^"}) boost::algorithm::replace_all(text, power, "±1e");
}

// The cell in the few forms that the readers below know.
std::string usual_spelling(std::string_view cell) {
  std::string text(cell);
  std::erase(text, '$');
  boost::algorithm::trim(text);
  if (text.starts_with('\'') || text.starts_with('='))
    text.erase(0, 1);  // Spreadsheets' ways to keep text.
  if (text.ends_with('\'')) text.pop_back();
  if (text.starts_with("Around[") && text.ends_with(']'))
    text = fmt::to_string(fmt::join(split_cells(text.substr(7, text.size() - 8), ','), "±"));
  if (text.starts_with(kPlusMinus)) text.erase(0, kPlusMinus.size());
  boost::algorithm::trim(text);
  write_exponents_with_e(text);
  return text;
}

bool take_percent_sign(std::string& text) {
  boost::algorithm::trim(text);
  const bool has_sign = text.ends_with('%');
  if (has_sign) text.pop_back();
  return has_sign;
}

std::optional<CellNumber> both(const std::string& value, const std::string& error,
                               const std::string& exponent, Percent percent) {
  if (!exponent.empty() && exponent[0] != 'e' && exponent[0] != 'E') return {};
  const auto first = read_double(value + exponent);
  const auto second = read_double(error + exponent);
  if (!first || !second) return {};
  return CellNumber{*first, second, percent};
}

// "0.2679 ± 0.0002", or "(2.679 ± 0.002)e-1" with a shared exponent.
std::optional<CellNumber> read_pair(std::string text, Percent percent, char thousands_mark) {
  std::string exponent;
  const bool is_enclosed = text.starts_with('(');
  if (is_enclosed) {
    const std::size_t close = text.find(')');
    if (close == kAbsent || close < text.find(kPlusMinus)) return {};
    exponent = boost::algorithm::trim_copy(text.substr(close + 1));
    text = text.substr(1, close - 1);
  }
  const std::size_t sign = text.find(kPlusMinus);
  std::string value = text.substr(0, sign);
  if (take_percent_sign(value)) {
    if (percent == Percent::nothing) return {};
  } else if (percent == Percent::all && !is_enclosed) {
    percent = Percent::the_error;
  }
  return both(plain_digits(value, thousands_mark),
              plain_digits(text.substr(sign + kPlusMinus.size()), thousands_mark), exponent,
              percent);
}

// "2.6790(2)e-1": the bracket counts in units of the last digit, unless it has a decimal mark.
std::optional<CellNumber> read_bracketed(const std::string& text, Percent percent,
                                         char thousands_mark) {
  const std::size_t open = text.find('(');
  const std::size_t close = text.find(')', open);
  if (close == kAbsent) return {};
  const std::string mantissa = plain_digits(text.substr(0, open), thousands_mark);
  std::string error = plain_digits(text.substr(open + 1, close - open - 1), thousands_mark);
  if (mantissa.find_first_of("eE") != kAbsent) return {};
  if (const std::size_t point = mantissa.find('.'); point != kAbsent && is_digits(error)) {
    const std::size_t places = mantissa.size() - point - 1;
    error.insert(0, places + 1, '0');
    error.insert(error.size() - places, ".");
  }
  return both(mantissa, error, boost::algorithm::trim_copy(text.substr(close + 1)), percent);
}

}  // namespace

std::optional<CellNumber> read_number(std::string_view cell, char thousands_mark) {
  if (cell.find_first_of(kDigits) == kAbsent) return {};
  if (thousands_mark != '.' || !is_grouped(cell, '.')) {
    if (const auto value = read_double(cell)) return CellNumber{*value};  // The common case.
  }
  std::string text = usual_spelling(cell);
  const Percent percent = take_percent_sign(text) ? Percent::all : Percent::nothing;
  if (text.find(kPlusMinus) != kAbsent) return read_pair(text, percent, thousands_mark);
  if (text.find('(') != kAbsent) return read_bracketed(text, percent, thousands_mark);
  const auto value = read_double(plain_digits(text, thousands_mark));
  if (!value) return {};
  return CellNumber{*value, {}, percent};
}

bool is_ambiguous_number(std::string_view cell) {
  const auto with_commas = read_number(cell, ',');
  const auto with_points = read_number(cell, '.');
  return with_commas && with_points &&
         (with_commas->value != with_points->value || with_commas->error != with_points->error);
}

char thousands_mark_shown_by(std::string_view cell) {
  if (cell.find("Around") != kAbsent) return ',';
  // Each side of "1,200 ± 3,400" may be grouped, so only the first number is looked at.
  const std::string_view first =
      cell.substr(0, std::min(cell.find(kPlusMinus, 1), cell.find('(', 1)));
  const std::size_t last = first.find_last_of(".,");
  if (last == kAbsent || !read_number(cell) || is_ambiguous_number(first)) return '\0';
  if (first.find(first[last]) != last) return first[last];
  return first[last] == '.' ? ',' : '.';
}

double times_power_of_ten(double value, int power) {
  if (power == 0) return value;
  const std::string shortest = fmt::to_string(value);
  const std::size_t e = shortest.find('e');
  const int exponent = e == kAbsent ? 0 : std::stoi(shortest.substr(e + 1));
  return read_double(fmt::format("{}e{}", shortest.substr(0, e), exponent + power))
      .value_or(value * std::pow(10.0, power));
}

}  // namespace ringstat::io::tables
