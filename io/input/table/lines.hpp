// The lines of a table, freed of typography and of the markup of Markdown and LaTeX.
#pragma once

#include <string>
#include <vector>

#include "input/scanner.hpp"
#include "input/table/source.hpp"

namespace ringstat::io::tables {

struct Line {
  std::size_t number = 0;
  std::string text{};  ///< A comment keeps its marker, and a row loses the comment at its end.
  bool is_comment = false;
  std::vector<std::string> cells{};  ///< Once the delimiter is known.
  std::size_t numbers = 0;           ///< How many of the cells are numbers.

  /// The text after a comment's marker.
  [[nodiscard]] std::string_view content() const { return is_comment ? comment_text(text) : text; }
};

/// Leaves out blank lines and rules. In a nested list, each inner list is a line.
[[nodiscard]] std::vector<Line> lines_of(std::string_view text, const Source& source);

}  // namespace ringstat::io::tables
