#include "input/user_table.hpp"

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <cctype>
#include <set>
#include <sstream>

#include "model/refuse.hpp"

namespace ringstat::cli {
namespace {

constexpr std::size_t kLargestUserTable = 16 << 20;

struct Line {
  std::size_t number = 0;
  bool is_comment = false;
  std::vector<std::string> cells{};

  [[nodiscard]] std::size_t numbers() const {
    return std::ranges::count_if(
        cells, [](const std::string& cell) { return read_number(cell).has_value(); });
  }
  [[nodiscard]] std::size_t filled() const { return cells.size() - std::ranges::count(cells, ""); }
  [[nodiscard]] bool starts_with_number() const {
    return read_number(*std::ranges::find_if_not(cells, &std::string::empty)).has_value();
  }
};

std::vector<Line> lines_of(std::string_view text, char delimiter) {
  std::vector<Line> lines;
  std::istringstream stream{std::string(text)};
  std::size_t number = 0;
  for (std::string content; std::getline(stream, content);) {
    ++number;
    const std::size_t start = content.find_first_not_of(" \t\"");
    if (start == std::string::npos) continue;
    if (content.compare(start, 4, "sep=") == 0 || content.starts_with("```")) continue;
    // A spreadsheet's errors, such as #N/A and #DIV/0!, must not pass for comments.
    const auto opens_comment = [&](std::size_t i) {
      return content[i] == '#' && content.compare(i, 4, "#N/A") != 0 &&
             content.find('!', i) > i + 7;
    };
    const bool is_comment =
        opens_comment(start) || content[start] == '%' || content.compare(start, 2, "//") == 0;
    if (is_comment) content.erase(0, content.find_first_not_of("#%/ \t", start));
    if (const std::size_t hash = content.find('#');
        hash != std::string::npos && opens_comment(hash))
      content.erase(hash);
    Line line{number, is_comment, split_cells(content, delimiter)};
    if (!line.cells.empty()) lines.push_back(std::move(line));
  }
  return lines;
}

// How well a line reads as a row. A cell such as "11 0" shows a number cut at the wrong place.
std::size_t score_of(const Line& line) {
  const auto is_miscut = [](const std::string& cell) {
    return std::isdigit(static_cast<unsigned char>(cell[0])) != 0 &&
           cell.find(' ') != std::string::npos && !read_number(cell);
  };
  const std::size_t numbers = line.is_comment ? 0 : line.numbers();
  return numbers < 2 ? 0 : numbers - (std::ranges::any_of(line.cells, is_miscut) ? 1 : 0);
}

// The delimiter that yields the most numbers, which also tells a decimal comma from a separator.
std::vector<Line> best_split(std::string_view text) {
  std::vector<Line> best;
  std::size_t best_score = 0;
  for (const char delimiter : {'\t', ';', '|', ',', ' '}) {
    if (delimiter != ' ' && text.find(delimiter) == std::string_view::npos) continue;
    std::vector<Line> lines = lines_of(text, delimiter);
    std::size_t score = 0;
    for (const Line& line : lines) {
      // Spaces also find the numbers in a title, which must not outweigh another delimiter.
      if (delimiter != ' ' || best.empty() || line.numbers() == line.filled())
        score += score_of(line);
    }
    if (score > best_score) {
      best_score = score;
      best = std::move(lines);
    }
  }
  return best;
}

// "Std. Error (u)" becomes "stderror".
std::string plain_name(std::string cell) {
  for (const char* sign : {"σ", "δ", "Δ", "±", "+/-"})
    boost::algorithm::replace_all(cell, sign, "error");
  std::string name;
  for (const char c : cell.substr(0, cell.find_first_of("([", 1))) {
    if (std::isalnum(static_cast<unsigned char>(c)) != 0)
      name += static_cast<char>(std::tolower(c));
  }
  return name;
}

class TableReader {
 public:
  TableReader(std::string_view text, std::string_view name, const TableShape& shape)
      : lines_(best_split(text)), name_(name), shape_(shape) {}

  UserTable read() {
    if (lines_.empty())
      refuse("'{}' has no rows of numbers; expected the columns {}", name_, shape_.description);
    const Line* header = find_header();
    const std::size_t first = header != nullptr ? header->number + 1 : first_row().number;
    for (const Line& line : lines_) {
      if (line.number < first && !line.is_comment && &line != header)
        pass_over_title(line, header != nullptr);
    }
    keys_ = header != nullptr ? keys_named_by(*header) : keys_by_position();
    std::erase_if(lines_, [first, repeated = header != nullptr
                                                 ? header->cells
                                                 : std::vector<std::string>()](const Line& line) {
      return line.number < first || line.is_comment || line.cells == repeated;
    });
    find_decimal_marks();
    for (const Line& line : lines_) table_.rows.push_back(row_from(line));
    if (table_.rows.empty()) refuse("'{}' has a header and no rows", name_);
    return std::move(table_);
  }

 private:
  [[nodiscard]] std::string place(const Line& line) const {
    return fmt::format("'{}', line {}", name_, line.number);
  }

  [[nodiscard]] const Line& first_row() const {
    const auto is_row = [](const Line& line) {
      return !line.is_comment && line.numbers() >= 2 && line.starts_with_number();
    };
    const auto row = std::ranges::find_if(lines_, is_row);
    return row != lines_.end() ? *row : lines_.back();
  }

  static bool names(const Line& line, const Column& column) {
    return std::ranges::any_of(line.cells, [&](const std::string& cell) {
      return std::ranges::count(column.names, plain_name(cell)) > 0;
    });
  }

  // The last line before the rows that names the required columns. A comment may be one, as in
  // "# L u error", unless it is a phrase such as "u against L".
  [[nodiscard]] const Line* find_header() const {
    const Column prose{"", {"vs", "versus", "against", "of", "for", "and", "at"}};
    const Line& row = first_row();
    const Line* header = nullptr;
    for (const Line& line : lines_) {
      if (line.number > row.number && (header != nullptr || row.numbers() == row.filled())) break;
      const bool names_all = std::ranges::all_of(shape_.columns, [&](const Column& column) {
        return !column.is_required || names(line, column);
      });
      const bool may_be_header = !line.is_comment || (line.filled() == row.filled() &&
                                                      (header == nullptr || header->is_comment));
      if (names_all && may_be_header && !names(line, prose)) header = &line;
    }
    return header;
  }

  void pass_over_title(const Line& line, bool has_header) {
    if (line.numbers() == line.filled() ||
        (!has_header && line.starts_with_number() && line.filled() > 1)) {
      refuse("{}: this looks like a row, but it is incomplete or stands above the header",
             place(line));
    }
    const auto missing = std::ranges::find_if(shape_.columns, [&](const Column& column) {
      return column.is_required && !names(line, column);
    });
    const bool names_any = std::ranges::any_of(
        shape_.columns, [&](const Column& column) { return names(line, column); });
    if (!has_header && names_any && missing != shape_.columns.end() &&
        line.cells.size() >= first_row().cells.size() &&
        line.cells.size() <= first_row().cells.size() + 1) {
      refuse("{}: the header has no column '{}'; expected the columns {}", place(line),
             missing->key, shape_.description);
    }
    table_.notes.push_back(
        fmt::format("{} is taken for a title{}", place(line),
                    has_header ? "" : fmt::format(", and the columns for {}", shape_.description)));
  }

  [[nodiscard]] std::vector<std::string_view> keys_named_by(const Line& header) const {
    std::vector<std::string> found;
    std::ranges::transform(header.cells, std::back_inserter(found), plain_name);
    std::vector<std::string_view> keys(found.size());
    for (const Column& column : shape_.columns) {
      const auto name = std::ranges::find_first_of(column.names, found);
      if (name == column.names.end()) continue;
      if (std::ranges::count(found, *name) > 1)
        refuse("{}: two columns are named '{}'", place(header), *name);
      keys[std::ranges::find(found, *name) - found.begin()] = column.key;
    }
    return keys;
  }

  [[nodiscard]] std::vector<std::string_view> keys_by_position() const {
    const Line& row = first_row();
    std::size_t width = 0;
    for (const Line& line : lines_) {
      if (!line.is_comment && line.number >= row.number) width = std::max(width, line.cells.size());
    }
    const auto indent = static_cast<std::size_t>(
        std::ranges::find_if_not(row.cells, &std::string::empty) - row.cells.begin());
    const auto layout =
        std::ranges::find(shape_.headerless, width - indent, &std::vector<std::string_view>::size);
    if (layout == shape_.headerless.end()) {
      const auto widest = std::ranges::find_if(
          lines_, [&](const Line& line) { return !line.is_comment && line.cells.size() == width; });
      refuse(
          "{}: {} columns and no header; name the columns {}. If commas are both decimal marks and "
          "separators, "
          "separate with semicolons",
          place(*widest), width - indent, shape_.description);
    }
    std::vector<std::string_view> keys(indent);
    keys.insert(keys.end(), layout->begin(), layout->end());
    return keys;
  }

  void find_decimal_marks() {
    for (const Line& line : lines_) {
      for (const std::string& cell : line.cells) {
        const std::size_t mark = cell.find_last_of(".,");
        if (mark == std::string::npos || cell.find(cell[mark]) != mark) continue;
        if (read_number(cell) && !is_ambiguous_number(cell)) decimal_marks_.insert(cell[mark]);
      }
    }
  }

  [[nodiscard]] TableRow row_from(const Line& line) const {
    if (line.cells.size() > keys_.size()) {
      refuse(
          "{}: {} cells under a header of {}. If commas are both decimal marks and separators, "
          "separate with semicolons",
          place(line), line.cells.size(), keys_.size());
    }
    TableRow row{place(line), {}};
    for (std::size_t i = 0; i < line.cells.size(); ++i) {
      const std::string& cell = line.cells[i];
      if (keys_[i].empty() || cell.empty()) continue;
      if (is_ambiguous_number(cell) && decimal_marks_.size() != 1) {
        refuse("{}: '{}' may have a decimal mark or a thousands mark; write it without",
               place(line), cell);
      }
      const auto number = read_number(cell, decimal_marks_.contains('.') ? ',' : '.');
      if (!number)
        refuse(
            "{}: '{:.40}' in the column '{}' is not a number; correct it, or start the line with #",
            place(line), cell, keys_[i]);
      row.cells[keys_[i]] = *number;
    }
    for (const Column& column : shape_.columns) {
      if (column.is_required && !row.cells.contains(column.key)) {
        refuse("{}: the column '{}' is empty; expected the columns {}", place(line), column.key,
               shape_.description);
      }
    }
    return row;
  }

  std::vector<Line> lines_;
  std::string_view name_;
  const TableShape& shape_;
  std::vector<std::string_view> keys_;  // For each position; empty for a column that is not wanted.
  std::set<char> decimal_marks_;
  UserTable table_;
};

}  // namespace

UserTable read_user_table(std::string_view text, std::string_view name, const TableShape& shape) {
  if (text.size() > kLargestUserTable)
    refuse("'{}' is too large for a table (the limit is {} MiB)", name, kLargestUserTable >> 20);
  return TableReader(text, name, shape).read();
}

}  // namespace ringstat::cli
