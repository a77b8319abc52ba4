#include "input/table/heading.hpp"

#include <algorithm>
#include <array>
#include <boost/algorithm/string/case_conv.hpp>
#include <boost/algorithm/string/classification.hpp>
#include <boost/algorithm/string/replace.hpp>
#include <boost/algorithm/string/split.hpp>
#include <boost/algorithm/string/trim.hpp>
#include <cmath>
#include <optional>

#include "input/table/numbers.hpp"

namespace ringstat::io::tables {
namespace {

constexpr std::size_t kLongestHeading = 120;

// With one of these in brackets, a column holds some function of what it names.
constexpr auto kTransformingWords = std::to_array<std::string_view>(
    {"log",       "ln",       "lg",         "sqrt",  "sq",       "square",     "squared",
     "inverse",   "var",      "variance",   "sd",    "std",      "stdev",      "stddev",
     "deviation", "ci",       "confidence", "fwhm",  "k",        "thousand",   "thousands",
     "million",   "millions", "milli",      "micro", "permille", "cumulative", "scaled",
     "digit",     "digits",   "bp",         "ppb",   "db"});

void replace_each(std::string& text, std::initializer_list<const char*> spellings,
                  const char* replacement) {
  for (const char* spelling : spellings) {
    if (text.find(spelling) != std::string::npos)
      boost::algorithm::replace_all(text, spelling, replacement);
  }
}

std::string without_markup(std::string_view heading) {
  std::string text = boost::algorithm::to_lower_copy(std::string(heading));
  for (const std::string_view mark : {"**", "'"}) {
    if (text.size() > 2 * mark.size() && text.starts_with(mark) && text.ends_with(mark))
      text = text.substr(mark.size(), text.size() - 2 * mark.size());
  }
  if (text.size() > 3 && text.ends_with(':')) text.pop_back();
  replace_each(text,
               {"$", "`", "\\mathrm", "\\textbf", "\\text", "\\rm", "\\langle", "\\rangle", "\\bar",
                "\\overline", "⟨", "⟩", "<", ">", "\u0304", "\u0305"},
               "");
  replace_each(text, {"ū", "ᵤ"}, "u");
  replace_each(text, {"standard deviation of the mean"}, "standard error");
  replace_each(text, {"σ"}, "sigma");
  replace_each(text, {"δ", "Δ", "∆"}, "delta");
  replace_each(text, {"percentage", "percent", "per cent", "pct"}, "%");
  return boost::algorithm::trim_copy(text);
}

std::string plain_name(std::string text) {
  std::erase_if(text, [](char c) {
    return std::string_view(" \t_-.{}\\").find(c) != std::string_view::npos;
  });
  return text;
}

// "1e-4", "× 10^4", "in units of 0.001", "%" or "ppm". A bare 100 may be a mere label.
std::optional<Unit> scale_in(std::string text) {
  const std::size_t length = text.size();
  boost::algorithm::trim_left_if(text, boost::algorithm::is_any_of(" _"));
  for (const std::string_view word : {"in ", "units of", "times", "×", "x", "*", "/"}) {
    if (text.starts_with(word)) text = boost::algorithm::trim_copy(text.substr(word.size()));
  }
  if (text == "%") return Unit{.power_of_ten = -2, .is_percent = true};
  if (text == "‰") return Unit{.power_of_ten = -3};
  if (text == "ppm") return Unit{.power_of_ten = -6};
  const auto number = read_number(text);
  if (!number || number->error || number->percent != Percent::nothing || number->value <= 0 ||
      is_ambiguous_number(text))
    return {};
  const auto power = static_cast<int>(std::lround(std::log10(number->value)));
  const bool is_bare = text.size() == length && text.find_first_not_of("01") == std::string::npos;
  if (times_power_of_ten(1, power) != number->value || (is_bare && power != 0)) return {};
  return Unit{.power_of_ten = -std::abs(power)};
}

void add_scale(Unit& unit, const Unit& scale) {
  if (scale.power_of_ten == 0) return;
  if (unit.power_of_ten != 0 && unit.power_of_ten != scale.power_of_ten) unit.is_understood = false;
  unit.power_of_ten = scale.power_of_ten;
  unit.is_percent = scale.is_percent;
}

// Words such as "sites" or "jackknife", and a parameter such as "N=1", leave the numbers alone.
bool is_harmless(const std::string& word) {
  if (word == "1sigma" || word.find('=') != std::string::npos) return true;
  return word.find_first_of("0123456789%^") == std::string::npos &&
         word.find("²") == std::string::npos && word.find("‰") == std::string::npos &&
         word.find("ppm") == std::string::npos &&
         std::ranges::find(kTransformingWords, word) == kTransformingWords.end();
}

void add_remark(Heading& heading, std::string remark) {
  heading.remarks.push_back(plain_name(remark));
  replace_each(remark, {" = "}, "=");
  replace_each(remark, {"1 sigma", "1-sigma"}, "1sigma");
  std::vector<std::string> words;
  boost::algorithm::split(words, remark, boost::algorithm::is_any_of(" "));
  std::string rest;
  for (const std::string& word : words) {
    const std::string bare =
        boost::algorithm::trim_copy_if(word, boost::algorithm::is_any_of(".,;"));
    if (bare == "rel" || bare == "relative" || bare == "fractional") {
      heading.unit.is_relative = true;
    } else if (!bare.empty()) {
      rest += (rest.empty() ? "" : " ") + word;
    }
  }
  if (const auto scale = scale_in(rest)) return add_scale(heading.unit, *scale);
  boost::algorithm::split(words, rest, boost::algorithm::is_any_of(" .,;"));
  if (!std::ranges::all_of(words, is_harmless)) heading.unit.is_understood = false;
}

// Moves "(1e-4)", "[%]" and the "± error" of a column that carries its errors into the remarks.
void take_remarks(std::string& text, Heading& heading) {
  for (std::size_t open = 0; (open = text.find_first_of("([", 1)) != std::string::npos;) {
    const std::size_t close = text.find(text[open] == '(' ? ')' : ']', open);
    if (close == std::string::npos) break;
    add_remark(heading, text.substr(open + 1, close - open - 1));
    text.erase(open, close - open + 1);
  }
  boost::algorithm::trim(text);
  const std::string_view sign = "±";
  if (const std::size_t at = text.find(sign); at == 0) {
    text = text == sign ? "error" : text.substr(sign.size());
  } else if (at != std::string::npos) {
    add_remark(heading, text.substr(at + sign.size()));
    text.erase(at);
  }
}

// A scale outside brackets, as in "error × 10^4", "u/%", "u in %" or "10^4 error".
void take_scale(std::string& text, Heading& heading) {
  if (text.find_first_of("1%") == std::string::npos && !text.ends_with("ppm")) return;
  for (std::size_t cut = 1; cut < text.size(); ++cut) {
    const std::string tail = text.substr(cut);
    const bool is_gap = tail.find_first_of(" _*/%") == 0 || tail.starts_with("×");
    const bool is_label = tail.find_first_not_of(" _0123456789") == std::string::npos;
    if (!is_gap || is_label) continue;
    if (const auto scale = scale_in(tail)) {
      text.erase(cut);
      return add_scale(heading.unit, *scale);
    }
    if (const auto scale = scale_in("*" + text.substr(0, cut));
        scale && tail[0] != '/' && scale->power_of_ten != 0) {
      text = tail;
      replace_each(text, {"×", "*"}, "");
      return add_scale(heading.unit, *scale);
    }
  }
}

}  // namespace

Heading parse_heading(std::string_view text) {
  Heading heading{std::string(text)};
  if (text.size() > kLongestHeading) return heading;
  std::string name = without_markup(text);
  take_remarks(name, heading);
  take_scale(name, heading);
  heading.name = (name.starts_with('-') ? "-" : "") + plain_name(name);
  for (const std::string_view word : {"relative", "rel"}) {
    if (!heading.name.starts_with(word)) continue;
    heading.name.erase(0, word.size());
    heading.unit.is_relative = true;
  }
  return heading;
}

}  // namespace ringstat::io::tables
