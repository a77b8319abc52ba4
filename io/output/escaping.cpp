#include "output/escaping.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>

#include "base/ascii.hpp"

namespace ringstat::io {
namespace {

// Such as -3/4, -1.5e-07 or -2e+20.
bool is_negative_number(std::string_view text) {
  const std::size_t exponent = std::min(text.find("e-"), text.find("e+"));
  return text.starts_with('-') &&
         text.substr(0, exponent).find_first_not_of("0123456789./", 1) == std::string_view::npos &&
         (exponent == std::string_view::npos ||
          text.find_first_not_of("0123456789", exponent + 2) == std::string_view::npos);
}

bool would_run_in_spreadsheet(std::string_view text) {
  return !text.empty() && std::string_view("=+-@\t\r").find(text[0]) != std::string_view::npos &&
         !is_negative_number(text);
}

}  // namespace

std::string for_terminal(std::string_view text) {
  std::string safe(text);
  std::ranges::replace_if(
      safe, [](char c) { return ascii::is_control(c) && c != '\n' && c != '\t'; }, '?');
  return safe;
}

std::string for_html(std::string_view text) {
  std::string safe;
  for (const char c : text) {
    const bool is_special = std::string_view("&<>\"'").find(c) != std::string_view::npos;
    safe += is_special ? fmt::format("&#{};", static_cast<int>(c)) : std::string(1, c);
  }
  return safe;
}

std::string for_csv(std::string_view text) {
  std::string safe = would_run_in_spreadsheet(text) ? "'" : "";
  safe += text;
  const auto has = [&](char c) { return safe.find(c) != std::string::npos; };
  if (std::ranges::none_of(std::string_view(",;\"\t\r\n"), has)) return safe;
  return '"' + boost::algorithm::replace_all_copy(safe, "\"", "\"\"") + '"';
}

std::string for_dot(std::string_view text) {
  std::string safe;
  for (const char c : text) {
    if (c == '"' || c == '\\') safe += '\\';
    safe += c == '&' ? "&amp;" : std::string(1, c);  // Graphviz reads HTML's entities in any label.
  }
  return safe;
}

std::string for_gnuplot(std::string_view text) {
  // gnuplot reads a doubled apostrophe only after some other character. Where that would fail, the
  // text gets typographic apostrophes.
  const bool can_double = !text.starts_with('\'') && text.find("''") == std::string_view::npos;
  std::string safe =
      boost::algorithm::replace_all_copy(std::string(text), "'", can_double ? "''" : "’");
  std::ranges::replace_if(safe, ascii::is_control, ' ');
  return '\'' + safe + '\'';
}

std::string for_url(std::string_view text) {
  std::string safe;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    const bool is_plain = ascii::is_letter_or_digit(byte) ||
                          std::string_view(".,-=/:() ").find(c) != std::string_view::npos;
    safe += is_plain ? std::string(1, c) : fmt::format("%{:02X}", byte);
  }
  return safe;
}

}  // namespace ringstat::io
