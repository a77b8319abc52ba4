#include "input/table/numbers.hpp"

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <boost/algorithm/string/trim.hpp>
#include <charconv>
#include <cmath>

#include "input/values.hpp"

namespace ringstat::cli {
namespace {

constexpr std::string_view kPlusMinus = "±";

bool is_digits(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

// Whether the text is like 12,345,678 with this mark.
bool is_grouped(std::string_view text, char mark) {
  const std::vector<std::string> groups = split(text, mark);
  return groups.size() > 1 && groups[0].size() <= 3 && !groups[0].starts_with('0') &&
         std::ranges::all_of(groups, is_digits) &&
         std::all_of(groups.begin() + 1, groups.end(),
                     [](const std::string& group) { return group.size() == 3; });
}

void remove_thousands_marks(std::string& text, char thousands_mark) {
  for (const char mark : {',', '.', ' ', '\'', '_'}) {
    const std::size_t decimal = text.find_first_of(mark == ',' ? "." : (mark == '.' ? "," : ".,"));
    const bool is_sure = mark == thousands_mark || (mark != ',' && mark != '.') ||
                         decimal != std::string::npos || std::ranges::count(text, mark) > 1;
    if (is_sure && is_grouped(std::string_view(text).substr(0, decimal), mark))
      std::erase(text, mark);
  }
}

std::optional<double> read_plain(std::string text, char thousands_mark) {
  if (text.starts_with('+')) text.erase(0, 1);
  remove_thousands_marks(text, thousands_mark);
  std::ranges::replace(text, ',', '.');
  std::ranges::replace_if(
      text, [](char c) { return c == 'd' || c == 'D'; }, 'e');  // Fortran's exponent.
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(value)) return {};
  return value;
}

std::optional<CellNumber> both(std::optional<double> value, std::optional<double> error) {
  if (!value || !error) return {};
  return CellNumber{*value, error};
}

// "2.6790(2)e-1": the bracket counts in units of the last digit, unless it has a decimal mark.
std::optional<CellNumber> read_bracketed(const std::string& text, std::size_t open) {
  const std::size_t close = text.find(')', open);
  if (close == std::string::npos) return {};
  const std::string mantissa = boost::algorithm::trim_copy(text.substr(0, open));
  const std::string exponent = text.substr(close + 1);
  std::string error = text.substr(open + 1, close - open - 1);
  if (mantissa.find_first_of("eEdD") != std::string::npos) return {};
  if (const std::size_t mark = mantissa.find_first_of(".,");
      mark != std::string::npos && is_digits(error)) {
    const std::size_t places = mantissa.size() - mark - 1;
    error.insert(0, places + 1, '0');
    error.insert(error.size() - places, ".");
  }
  return both(read_plain(mantissa + exponent, '\0'), read_plain(error + exponent, '\0'));
}

}  // namespace

std::optional<CellNumber> read_number(std::string_view cell, char thousands_mark) {
  std::string text = boost::algorithm::trim_copy(std::string(cell));
  if (text.starts_with('\'') || text.starts_with('='))
    text.erase(0, 1);  // Spreadsheets' ways to keep text.
  boost::algorithm::replace_all(text, "−", "-");
  for (const char* sign : {"+/-", "+-"}) boost::algorithm::replace_all(text, sign, kPlusMinus);
  if (text.starts_with(kPlusMinus)) text.erase(0, kPlusMinus.size());
  const bool is_percentage = text.ends_with('%');
  if (is_percentage) text.pop_back();
  const auto plain = [&](const std::string& part) {
    return read_plain(boost::algorithm::trim_copy(part), thousands_mark);
  };

  std::optional<CellNumber> number;
  if (const std::size_t sign = text.find(kPlusMinus); sign != std::string::npos) {
    number = both(plain(text.substr(0, sign)), plain(text.substr(sign + kPlusMinus.size())));
  } else if (const std::size_t open = text.find('('); open != std::string::npos) {
    number = read_bracketed(text, open);
  } else if (const auto value = plain(text)) {
    number = {*value};
  }
  if (number && is_percentage) {
    number->value /= 100;
    if (number->error) *number->error /= 100;
  }
  return number;
}

bool is_ambiguous_number(std::string_view cell) {
  const auto with_commas = read_number(cell, ',');
  const auto with_points = read_number(cell, '.');
  return with_commas && with_points && with_commas->value != with_points->value;
}

}  // namespace ringstat::cli
