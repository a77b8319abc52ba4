// Writes given columns of numbers in one of very many ways, some of which have two readings.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string/case_conv.hpp>
#include <boost/algorithm/string/replace.hpp>
#include <random>
#include <string>
#include <vector>

namespace ringstat::test {

using Words = std::vector<std::string>;

/// The standard's distributions differ between libraries, and its engines do not.
class Dice {
 public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}

  int between(int least, int most) {
    return least + static_cast<int>(engine_() % (most - least + 1));
  }
  bool one_in(int n) { return between(1, n) == 1; }
  std::string pick(const Words& words) { return words[engine_() % words.size()]; }

  template <class Item>
  void shuffle(std::vector<Item>& items) {
    for (std::size_t i = items.size(); i > 1; --i) std::swap(items[i - 1], items[engine_() % i]);
  }

 private:
  std::mt19937_64 engine_;
};

struct WrittenColumn {
  std::string name;
  Words cells{};  ///< With decimal points, and with '~' where thousands may be marked.
  std::string unit{};
};
using WrittenColumns = std::vector<WrittenColumn>;

class TableWriter {
 public:
  explicit TableWriter(Dice& dice) : dice_(dice) {}

  /// Columns without a header stay in their order. If `is_damaged`, one row loses a number.
  std::string write(WrittenColumns columns, bool has_header, bool is_damaged) {
    const auto rows = static_cast<int>(columns[0].cells.size());
    if (is_damaged) {
      columns[0].cells[dice_.between(0, rows - 1)] =
          dice_.pick({"####", "########", "#N/A", "#REF!", "#DIV/0!", "nan", "?", "NA", "-", "l6"});
    }
    if (has_header && dice_.one_in(2)) dice_.shuffle(columns);
    if (dice_.one_in(5)) {
      text_ += dice_.pick({"Results\n", "My 2 runs of 2003\n\n", "# u against L\n", "########\n",
                           "% seed 12, 1000 steps\n", "# L = 16 to 128\n", "// mean values\n"});
    }
    if (has_header) write_header(columns);
    for (int row = 0; row < rows; ++row) {
      if (has_header && row > 0 && dice_.one_in(12)) {
        if (dice_.one_in(2)) dice_.shuffle(columns);
        write_header(columns);
      }
      write_row(columns, row);
    }
    if (dice_.one_in(5)) boost::algorithm::replace_all(text_, "\n", "\r\n");
    return text_;
  }

 private:
  void write_line(Words cells, const std::string& delimiter, const std::string& start = "") {
    for (std::string& cell : cells) {
      const bool would_be_cut =
          cell.find(delimiter[0] == ' ' && delimiter.size() == 3 ? delimiter[1] : delimiter[0]) !=
          std::string::npos;
      if (quoting_ == Quoting::all || (quoting_ == Quoting::needed && would_be_cut))
        cell = fmt::format("\"{}\"", cell);
    }
    text_ += start + (delimiter == " | " ? "| " : "") + cells[0];
    for (std::size_t i = 1; i < cells.size(); ++i)
      text_ +=
          (is_aligned_ && delimiter == "\t" && dice_.one_in(3) ? "\t\t" : delimiter) + cells[i];
    text_ += delimiter == " | " ? " |" : (delimiter == " & " ? " \\\\" : line_end_);
    text_ += '\n';
  }

  void write_header(const WrittenColumns& columns) {
    Words names;
    Words units;
    for (const WrittenColumn& column : columns) {
      names.push_back(is_upper_case_ ? boost::algorithm::to_upper_copy(column.name) : column.name);
      units.push_back(column.unit.empty() ? "-" : column.unit);
      if (!has_unit_row_ && !column.unit.empty()) names.back() += " (" + column.unit + ")";
    }
    write_line(names, header_start_.empty() ? delimiter_ : comment_delimiter_, header_start_);
    if (delimiter_ == " | " && header_start_.empty()) text_ += "|---|--:|\n";
    if (has_unit_row_) write_line(units, delimiter_, header_start_.empty() ? "" : "# ");
  }

  void write_row(const WrittenColumns& columns, int row) {
    Words cells;
    for (const WrittenColumn& column : columns) {
      std::string cell = column.cells[row];
      if (has_decimal_comma_) std::ranges::replace(cell, '.', ',');
      boost::algorithm::replace_all(cell, "~", thousands_mark_);
      cells.push_back(cell);
    }
    write_line(cells, delimiter_);
    if (dice_.one_in(15))
      text_ += dice_.pick({"\n", "# rerun\n", "# 8 0.3 0.1\n", "% larger sizes\n"});
  }

  enum class Quoting { none, needed, all };

  Dice& dice_;
  std::string delimiter_ = dice_.pick({",", ", ", ";", "\t", "\t", " ", "    ", "|", " | ", " & "});
  std::string comment_delimiter_ = dice_.pick({delimiter_, delimiter_, " ", "  ", ", "});
  std::string header_start_ = dice_.pick({"", "", "", "", "", "# ", "#", "% ", "# columns: "});
  std::string line_end_ = dice_.one_in(8) ? dice_.pick({" ", delimiter_, " # ok"}) : "";
  Quoting quoting_ =
      dice_.one_in(4) ? Quoting::none : (dice_.one_in(8) ? Quoting::all : Quoting::needed);
  bool has_decimal_comma_ = dice_.one_in(4);
  std::string thousands_mark_ = dice_.pick({"", "", "", has_decimal_comma_ ? "." : ",", " ", "'"});
  bool is_aligned_ = dice_.one_in(3);
  bool is_upper_case_ = dice_.one_in(8);
  bool has_unit_row_ = dice_.one_in(6);
  std::string text_;
};

}  // namespace ringstat::test
