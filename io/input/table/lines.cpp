#include "input/table/lines.hpp"

#include <algorithm>
#include <array>
#include <boost/algorithm/string/replace.hpp>
#include <boost/algorithm/string/trim.hpp>

#include "input/table/nested_list.hpp"

namespace ringstat::io::tables {
namespace {

using Respelling = std::pair<std::string_view, std::string_view>;

// Blanks of other widths, invisible marks, dashes, quotes, the strokes of boxes, and signs.
constexpr auto kRespellings = std::to_array<Respelling>(
    {{"\u2002", " "}, {"\u2003", " "}, {"\u2007", " "}, {"\u2009", " "}, {"\u200A", " "},
     {"\u3000", " "}, {"\u200B", ""},  {"\u200E", ""},  {"\u200F", ""},  {"\u2060", ""},
     {"−", "-"},      {"–", "-"},      {"‐", "-"},      {"‑", "-"},      {"’", "'"},
     {"‘", "'"},      {"“", "\""},     {"”", "\""},     {"│", "|"},      {"┃", "|"},
     {"+/-", "±"},    {"\\pm", "±"},   {"·", "×"},      {"⋅", "×"},      {"\\times", "×"},
     {"\\cdot", "×"}, {"\\%", "%"},    {"{,}", ","}});

// U+FF01 to U+FF5E are the printable ASCII characters, in order.
std::string with_ascii_widths(std::string_view text) {
  std::string narrow;
  while (!text.empty()) {
    const bool is_low = text.starts_with("\xEF\xBC");
    const bool is_wide = text.size() > 2 && (is_low || text.starts_with("\xEF\xBD"));
    const int ascii = is_wide ? (text[2] & 0x3F) + (is_low ? 0x20 : 0x60) : 0;
    const bool is_mapped = ascii > ' ' && ascii <= '~';
    narrow += is_mapped ? static_cast<char>(ascii) : text[0];
    text.remove_prefix(is_mapped ? 3 : 1);
  }
  return narrow;
}

// Such as |---|:-:| or ├───┤. Lone dashes are empty cells or units, so a rule has a longer one.
bool is_rule(std::string_view line) {
  const bool is_drawn =
      line.find("─") != std::string_view::npos || line.find("━") != std::string_view::npos;
  if (is_drawn) return std::ranges::none_of(line, [](char c) { return c > ' ' && c <= '~'; });
  return line.find_first_not_of("-=+|: \t") == std::string_view::npos &&
         (line.find("--") != std::string_view::npos || line.find("==") != std::string_view::npos ||
          line.find("-:") != std::string_view::npos);
}

// A spreadsheet's #N/A, #DIV/0! or #NAME?, which must not pass for a comment.
bool starts_with_cell_error(std::string_view text) {
  const std::size_t end = text.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ/0", 1);
  return text.starts_with("#N/A") || text.starts_with("#NV") ||
         (end != std::string_view::npos && end > 3 && (text[end] == '!' || text[end] == '?'));
}

bool starts_comment(std::string_view text) {
  return (text.starts_with('#') && !starts_with_cell_error(text)) || text.starts_with('%') ||
         text.starts_with("//");
}

// Hashes that end their cell are part of it, as in "run #," or in the #### of a narrow column.
std::string_view without_end_comment(std::string_view text, std::size_t from) {
  bool is_quoted = std::ranges::count(text.substr(0, from), '"') % 2 == 1;
  for (std::size_t i = from; i < text.size(); ++i) {
    if (text[i] == '"') is_quoted = !is_quoted;
    if (is_quoted) continue;
    if (text.substr(i).starts_with(" //")) return text.substr(0, i);
    if (text[i] != '#' || starts_with_cell_error(text.substr(i))) continue;
    const std::size_t end = std::min(text.find_first_not_of('#', i), text.size());
    const bool ends_cell =
        end == text.size() ? end - i > 1 : text.substr(end, 1).find_first_of(",;|\t") == 0;
    if (!ends_cell) return text.substr(0, i);
    i = end - 1;
  }
  return text;
}

bool is_markup(std::string_view text) {
  constexpr std::array kStarts = {"sep=",        "```",        "\\begin{", "\\end{",    "\\label{",
                                  "\\centering", "\\caption{", "\\cline{", "\\cmidrule"};
  return std::ranges::any_of(kStarts, [&](const char* start) { return text.starts_with(start); }) &&
         text.find('&') == std::string_view::npos;
}

void add_line(std::vector<Line>& lines, std::size_t number, std::string text) {
  if (text.find('\\') != std::string::npos) {
    for (const char* rule : {"\\hline", "\\toprule", "\\midrule", "\\bottomrule"})
      boost::algorithm::replace_all(text, rule, "");
  }
  const std::size_t start = text.find_first_not_of(" \t\"");
  if (start == std::string::npos || is_rule(text) || is_markup(text.substr(start))) return;
  boost::algorithm::replace_all(text, "+-", "±");  // Only now, since a rule has it too.
  if (text.starts_with('|')) {
    boost::algorithm::trim_right(text);
    text = text.substr(1, text.size() - (text.ends_with('|') ? 2 : 1));
    lines.push_back({number, std::move(text)});
    return;
  }
  Line line{number, std::move(text)};
  line.is_comment = starts_comment(std::string_view(line.text).substr(start));
  line.text.resize(without_end_comment(line.text, line.text.size() - line.content().size()).size());

  lines.push_back(std::move(line));
}

// LaTeX ends a row with \\, wherever the line ends.
void add_rows(std::vector<Line>& lines, std::size_t number, std::string_view text) {
  const bool is_tabular = text.find('&') != std::string_view::npos;
  while (true) {
    const std::size_t end = is_tabular ? text.find("\\\\") : std::string_view::npos;
    const std::size_t before = lines.size();
    add_line(lines, number, std::string(text.substr(0, end)));
    if (end == std::string_view::npos || (lines.size() > before && lines.back().is_comment)) return;
    text.remove_prefix(end + 2);
  }
}

// A quoted cell may hold line breaks. A stray quote must not swallow rows, so it may not hold a
// line that starts with a digit.
std::string_view first_record(std::string_view text) {
  constexpr std::size_t kLongestCell = 2000;
  const std::string_view line = text.substr(0, text.find('\n'));
  if (std::ranges::count(line, '"') % 2 == 0 || line.ends_with('"') || starts_comment(line))
    return line;
  const std::size_t open = line.rfind('"');
  const std::size_t close = text.substr(0, open + kLongestCell).find('"', open + 1);
  const bool opens_cell = open == 0 || line.substr(open - 1).find_first_of(",;\t") == 0;
  if (!opens_cell || close == std::string_view::npos) return line;
  for (std::size_t i = line.size(); i < close; i = text.find('\n', i + 1)) {
    if (text.substr(i + 1, 1).find_first_of("0123456789") == 0) return line;
  }
  const std::string_view record = text.substr(0, text.find('\n', close));
  return std::ranges::count(record, '"') % 2 == 0 ? record : line;
}

}  // namespace

std::string_view Line::content() const {
  const std::string_view all = text;
  if (!is_comment) return all;
  const std::size_t marker = all.find_first_of("#%/");
  const std::size_t start =
      all.find_first_not_of(" \t", all.find_first_not_of(all[marker], marker));
  return all.substr(std::min(start, all.size()));
}

std::string without_typography(std::string_view text) {
  std::string plain = with_ascii_widths(text);
  for (const auto& [fancy, usual] : kRespellings) {
    if (plain.find(fancy) != std::string::npos) boost::algorithm::replace_all(plain, fancy, usual);
  }
  return plain;
}

std::vector<Line> lines_of(std::string_view text, const Source& source) {
  const std::string plain = without_typography(text);
  std::vector<Line> lines;
  std::string_view rest = plain;
  for (std::size_t number = 1; !rest.empty(); ++number) {
    if ((lines.empty() || lines.back().is_comment) && starts_nested_list(rest)) {
      std::ranges::move(inner_lists(rest, number, source), std::back_inserter(lines));
      break;
    }
    std::string record(first_record(rest));
    const std::size_t breaks = std::ranges::count(record, '\n');
    std::ranges::replace(record, '\n', ' ');
    add_rows(lines, number, record);
    number += breaks;
    rest.remove_prefix(std::min(record.size() + 1, rest.size()));
  }
  return lines;
}

}  // namespace ringstat::io::tables
