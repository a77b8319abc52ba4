// The lines of a table, freed of typography and of the markup of Markdown and LaTeX.
#pragma once

#include <string>
#include <vector>

#include "input/table/source.hpp"

namespace ringstat::io::tables {

struct Line {
  std::size_t number = 0;
  std::string text{};  ///< A comment keeps its marker, and a row loses the comment at its end.
  bool is_comment = false;
  std::vector<std::string> cells{};  ///< Once the delimiter is known.
  std::size_t numbers = 0;           ///< How many of the cells are numbers.

  /// The text after a comment's marker.
  [[nodiscard]] std::string_view content() const;
};

/// Leaves out blank lines and rules. In a nested list, each inner list is a line.
[[nodiscard]] std::vector<Line> lines_of(std::string_view text, const Source& source);

/// Full-width forms become ASCII, and each of the minus, ± and × is spelled in one way.
[[nodiscard]] std::string without_typography(std::string_view text);

}  // namespace ringstat::io::tables
