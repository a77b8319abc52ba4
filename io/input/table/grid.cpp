// Lines cut into cells, at the one delimiter that makes rows of them.
#include <algorithm>
#include <map>

#include "base/ascii.hpp"
#include "input/table/numbers.hpp"
#include "input/table/stages.hpp"

namespace ringstat::io::tables {
namespace {

constexpr std::size_t kMostColumns = 2000;
constexpr std::size_t kLinesThatChooseDelimiter = 2000;

// Whether a word belongs to the cell before it, as "±" and "0.01" do in "0.26 ± 0.01".
bool continues(std::string_view cell, std::string_view word, bool is_last) {
  const auto is_bracketed = [](std::string_view text) {
    return text.starts_with('(') || text.starts_with('[');
  };
  const bool ends_number = ascii::is_digit(cell.back()) || cell.ends_with(')');
  return cell.ends_with("±") || cell.ends_with("×") || word.starts_with("×") ||
         (word.starts_with("±") && !(is_last && word == "±")) || (word == "%" && ends_number) ||
         (is_bracketed(word) && !is_bracketed(cell) && word.find("±") == std::string_view::npos);
}

// A cell such as "11 0" or "0,26;3" is several numbers, which the true delimiter would part.
bool is_miscut(const std::string& cell) {
  return cell.find_first_of(" \t;|") != std::string::npos && ascii::is_digit(cell[0]) &&
         cell.find_first_not_of("0123456789.,+-eE \t;|") == std::string::npos && !read_number(cell);
}

// Counts the lines that the delimiter makes rows of. Blanks would also make a row of a title with
// numbers in it, so against another delimiter they count only lines of nothing but numbers.
std::size_t score_of(const std::vector<Line>& lines, char delimiter, bool has_rival) {
  std::size_t score = 0;
  std::size_t tried = 0;
  for (const Line& line : lines) {
    if (line.is_comment) continue;
    if (++tried > kLinesThatChooseDelimiter && (score > 0 || has_rival)) break;
    if (delimiter != ' ' && line.text.find(delimiter) == std::string::npos) continue;
    const Row cells = cells_of(line.text, delimiter);
    const std::size_t numbers = count_numbers(cells);
    if (numbers < 2 || (delimiter == ' ' && has_rival && numbers < cells.size())) continue;
    score += std::ranges::any_of(cells, is_miscut) ? 1 : 2;
  }
  return score;
}

// The delimiter that makes the most rows, which also tells a decimal comma from a separator.
std::optional<char> delimiter_of(const std::vector<Line>& lines) {
  std::optional<char> best;
  std::size_t best_score = 0;
  for (const char delimiter : kDelimiters) {
    if (const std::size_t score = score_of(lines, delimiter, best.has_value());
        score > best_score) {
      best_score = score;
      best = delimiter;
    }
  }
  return best;
}

void find_usual_row(Grid& grid) {
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> rows_by_kind;
  std::size_t most = 0;
  for (const Line& line : grid.lines) {
    if (line.numbers < 2) continue;
    const std::size_t rows = ++rows_by_kind[{line.cells.size(), line.numbers}];
    if (rows < most) continue;
    most = rows;
    grid.usual_cells = line.cells.size();
    grid.usual_numbers = line.numbers;
  }
}

// A spreadsheet shows #### for a number that is too wide, and that must not hide its row.
void uncomment_if_overflowed(Line& line, const Grid& grid) {
  const auto is_hashes = [](const std::string& cell) {
    return !cell.empty() && cell.find_first_not_of('#') == std::string::npos;
  };
  Row cells = cells_of(line.text, grid.delimiter);
  const auto first = std::ranges::find_if_not(cells, &std::string::empty);
  if (count_filled(cells) < 2 || !is_hashes(*first)) return;
  const std::size_t numbers = count_numbers(cells);
  const std::size_t with_hidden = numbers + std::ranges::count_if(cells, is_hashes);
  const bool is_blank_separated = grid.delimiter == ' ' || grid.delimiter == '\t';
  if (with_hidden < grid.usual_numbers || (is_blank_separated && first->size() < 2)) return;
  // Not "### 16 0.26 0.01", which is a whole row put in a comment, and not "### Run 1 of 3".
  Row filled = cells;
  std::erase(filled, "");
  const std::size_t leading_numbers =
      std::ranges::find_if(
          filled, [&](const std::string& cell) { return !is_hashes(cell) && !read_number(cell); }) -
      filled.begin();
  if (filled.size() > grid.usual_cells &&
      (leading_numbers < 2 || leading_numbers > grid.usual_numbers))
    return;
  line.is_comment = false;
  line.cells = std::move(cells);
  line.numbers = numbers;
}

}  // namespace

Row cells_of(std::string_view text, char delimiter) {
  Row words = split_all_cells(text, delimiter);
  if (delimiter != ' ') return words;
  Row cells;
  for (const std::string& word : words) {
    if (!cells.empty() && continues(cells.back(), word, &word == &words.back())) {
      cells.back() += ' ' + word;
    } else {
      cells.push_back(word);
    }
  }
  return cells;
}

std::size_t count_filled(const Row& cells) { return cells.size() - std::ranges::count(cells, ""); }

std::size_t count_numbers(const Row& cells) {
  return std::ranges::count_if(
      cells, [](const std::string& cell) { return read_number(cell).has_value(); });
}

bool Grid::is_row(const Line& line) const {
  return line.numbers >= 2 && (line.numbers == count_filled(line.cells) ||
                               (line.numbers >= usual_numbers && line.cells.size() == usual_cells));
}

Grid grid_of(std::vector<Line> lines, const TableFile& file) {
  const std::optional<char> delimiter = delimiter_of(lines);
  if (!delimiter) {
    refuse("'{}' has no rows of numbers; expected the columns {}", file.name,
           file.shape.description());
  }
  Grid grid{*delimiter, std::move(lines)};
  for (Line& line : grid.lines) {
    if (line.is_comment) continue;
    line.cells = cells_of(line.text, grid.delimiter);
    if (line.cells.size() > kMostColumns)
      file.refuse_at(line.number, "too many columns (the limit is {})", kMostColumns);
    line.numbers = count_numbers(line.cells);
  }
  std::erase_if(grid.lines,
                [](const Line& line) { return !line.is_comment && count_filled(line.cells) == 0; });
  find_usual_row(grid);
  for (Line& line : grid.lines) {
    if (line.is_comment) uncomment_if_overflowed(line, grid);
  }
  return grid;
}

}  // namespace ringstat::io::tables
