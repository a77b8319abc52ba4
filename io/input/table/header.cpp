#include "input/table/header.hpp"

#include <algorithm>

#include <boost/algorithm/string/replace.hpp>

#include "input/cells.hpp"
#include "input/table/heading.hpp"
#include "input/table/names.hpp"
#include "input/table/numbers.hpp"
#include "input/table/roles.hpp"

namespace ringstat::io::tables {
namespace {

// "columns: L u error" gives "L u error".
std::string_view without_label(std::string_view text) {
  const std::size_t end = text.find_first_of(":=,;|\t([");
  const bool has_label = end != std::string_view::npos && (text[end] == ':' || text[end] == '=') &&
                         text.substr(0, end).find_first_of("0123456789") == std::string_view::npos;
  return has_label ? text.substr(end + 1) : text;
}

// "1:L 2:u 3:error" and "[1] L [2] u [3] error" give "L u error".
std::string without_numbering(std::string_view text) {
  std::string rest = " " + std::string(text);
  std::size_t from = 0;
  for (std::size_t column = 1;; ++column) {
    const std::array marks = {fmt::format(" {}:", column), fmt::format(" [{}]", column),
                              fmt::format(" ({})", column)};
    const auto* mark = std::ranges::find_if(
        marks, [&](const std::string& one) { return rest.find(one, from) != std::string::npos; });
    if (mark == marks.end()) return column > 2 ? rest : std::string(text);
    from = rest.find(*mark, from);
    rest.replace(from, mark->size(), mark->size(), ' ');
  }
}

// Aligned columns, whose names may hold single blanks.
Row cut_at_wide_gaps(std::string text) {
  boost::algorithm::replace_all(text, "  ", "\t");
  Row cells = split_all_cells(text, '\t');
  std::erase(cells, "");
  return cells;
}

// "mean u" and "std error" are one name each.
Row with_phrases_joined(const Row& words) {
  Row cells;
  for (const std::string& word : words) {
    if (!cells.empty() && is_simple_name(parse_heading(cells.back() + ' ' + word).name) &&
        word.size() + cells.back().size() > 3) {
      cells.back() += ' ' + word;
    } else {
      cells.push_back(word);
    }
  }
  return cells;
}

// The first is at the rows' own delimiter.
std::vector<Row> ways_to_cut(const Line& line, char delimiter) {
  const bool is_delimited =
      !line.is_comment && delimiter != ' ' && line.text.find(delimiter) != std::string::npos;
  std::string text = is_delimited ? line.text : without_numbering(without_label(line.content()));
  std::vector<Row> ways = {cells_of(text, delimiter)};
  if (is_delimited && delimiter != '\t') return ways;
  text.erase(text.find_last_not_of(std::string{delimiter, ' '}) + 1);
  ways.push_back(cut_at_wide_gaps(text));
  for (const char other : kDelimiters) ways.push_back(cells_of(text, other));
  ways.push_back(with_phrases_joined(cells_of(text, ' ')));
  ways.push_back(cells_of(boost::algorithm::replace_all_copy(text, " ± ", " "), ' '));
  return ways;
}

struct Names {
  std::vector<Heading> headings;
  std::size_t known = 0;

  explicit Names(const Row& cells) {
    for (const std::string& cell : cells) {
      if (cell.empty()) continue;
      headings.push_back(parse_heading(cell));
      known += is_known_name(headings.back().name) ? 1 : 0;
    }
  }

  [[nodiscard]] bool is_phrase() const {
    return std::ranges::any_of(headings, is_prose, &Heading::name);
  }

  // As against a remark that happens to use one of the names.
  [[nodiscard]] bool is_list() const {
    return headings[0].text == "L" || headings[0].text == "p" ||
           (2 * known > headings.size() && is_known_name(headings[0].name));
  }

  // As against the words of a title.
  [[nodiscard]] bool has_symbols() const {
    return known > 0 || std::ranges::any_of(headings, [](const Heading& heading) {
             return heading.name.size() == 1 || heading.text.find('_') != std::string::npos;
           });
  }
};

// The likeliest comes first.
enum class Likeness : std::uint8_t { complete_and_fitting, complete, fitting, none };

Likeness likeness_of(const Row& cells, std::optional<char> own_delimiter, const Line& line,
                     const Line& row, const Source& source) {
  if (count_filled(cells) < 2 || count_numbers(cells) > 1 || cells[0].starts_with("##"))
    return Likeness::none;
  const Names names(cells);
  if (names.is_phrase()) return Likeness::none;
  const bool is_delimited = own_delimiter.value_or(' ') != ' ';
  const bool fits = names.headings.size() == count_filled(row.cells) ||
                    (is_delimited && cells.size() == row.cells.size());
  const bool is_plain_line = !line.is_comment && is_delimited;
  if (names_needed_columns(names.headings, source)) {
    if (fits) return Likeness::complete_and_fitting;
    const bool is_likely =
        names.is_list() || (!line.is_comment && (own_delimiter || names.known > 2));
    return is_likely ? Likeness::complete : Likeness::none;
  }
  if (!fits || count_numbers(cells) > 0) return Likeness::none;
  const bool is_likely =
      names.is_list() || is_plain_line || (!line.is_comment && names.has_symbols());
  return is_likely ? Likeness::fitting : Likeness::none;
}

std::string bracketed(const std::string& unit) {
  return unit.starts_with('(') || unit.starts_with('[') ? " " + unit : " (" + unit + ")";
}

Unit unit_in(const std::string& cell) { return parse_heading("x" + bracketed(cell)).unit; }

// The only numbers that are units are powers such as 1e-4, and 1 where it cannot be a count.
bool are_units(const Row& cells, const Source& source) {
  const auto may_be_unit = [&](const std::string& cell) {
    if (cell == "1") return source.shape.value == Role::u;
    if (!read_number(cell)) return !cell.starts_with('#');
    return cell.find_first_not_of("0123456789.,") != std::string::npos &&
           unit_in(cell).is_understood;
  };
  return std::ranges::all_of(cells, may_be_unit) && count_numbers(cells) < cells.size();
}

// A comment is taken for units only where skipping it would change the numbers.
std::optional<Row> units_in(const Line& line, const Header& header, char delimiter,
                            const Source& source) {
  const std::string_view text = line.is_comment ? without_label(line.content()) : line.content();
  std::vector<Row> ways = {split_all_cells(text, delimiter), cut_at_wide_gaps(std::string(text))};
  for (const char other : kDelimiters) ways.push_back(split_all_cells(text, other));
  const auto is_scale = [](const std::string& cell) { return unit_in(cell).power_of_ten != 0; };
  for (Row& units : ways) {
    if (!are_units(units, source) || (line.is_comment && std::ranges::none_of(units, is_scale)))
      continue;
    if (count_filled(units) != count_filled(header.cells)) {
      if (units.size() == header.cells.size()) return units;
      continue;
    }
    std::erase(units, "");
    for (std::size_t i = 0; i < header.cells.size(); ++i) {
      if (header.cells[i].empty()) units.insert(units.begin() + static_cast<std::ptrdiff_t>(i), "");
    }
    return units;
  }
  return {};
}

}  // namespace

std::optional<Header> header_in(const Line& line, const Line& row, char delimiter,
                                const Source& source) {
  constexpr std::size_t kLongestComment = 4000;
  if (line.is_comment && line.text.size() > kLongestComment) return {};
  std::optional<Header> header;
  Likeness best = Likeness::none;
  const std::vector<Row> ways = ways_to_cut(line, delimiter);
  for (auto cells = ways.begin(); cells != ways.end(); ++cells) {
    if (std::find(ways.begin(), cells, *cells) != cells) continue;
    const bool is_delimited = cells == ways.begin() && delimiter != ' ';
    const Likeness likeness = likeness_of(
        *cells, cells == ways.begin() ? std::optional(delimiter) : std::nullopt, line, row, source);
    if (likeness >= best) continue;
    best = likeness;
    header = {
        .line = line.number,
        .cells = *cells,
        .is_comment = line.is_comment,
        .is_complete = likeness != Likeness::fitting,
        .is_cut_as_rows = is_delimited && (!line.is_comment || cells->size() == row.cells.size()),
        .is_indented = line.text.starts_with(' ')};
  }
  return header;
}

bool add_units(Header& header, const Line& line, char delimiter, const Source& source) {
  const std::optional<Row> units = units_in(line, header, delimiter, source);
  for (std::size_t i = 0; units && i < units->size(); ++i) {
    if (!(*units)[i].empty() && !header.cells[i].empty()) header.cells[i] += bracketed((*units)[i]);
  }
  return units.has_value();
}

}  // namespace ringstat::io::tables
