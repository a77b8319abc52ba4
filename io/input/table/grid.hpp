// Lines cut into cells, at the one delimiter that makes rows of them.
#pragma once

#include <array>

#include "input/table/lines.hpp"

namespace ringstat::io::tables {

using Row = std::vector<std::string>;

/// The earlier wins a tie. A space stands for any run of blanks.
inline constexpr std::array kDelimiters = {'\t', ';', '|', '&', ',', ' '};

struct Grid {
  char delimiter = ' ';
  std::vector<Line> lines{};
  std::size_t usual_cells = 0;  ///< Of the commonest kind of row.
  std::size_t usual_numbers = 0;

  /// Whether the line has nothing but numbers, or is like the usual row.
  [[nodiscard]] bool is_row(const Line& line) const;
};

/// Refuses a text without rows.
[[nodiscard]] Grid grid_of(std::vector<Line> lines, const Source& source);

/// Blanks do not cut "0.26 ± 0.01", "2 × 10^-4", "26 %" or "error (1e-4)".
[[nodiscard]] Row cells_of(std::string_view text, char delimiter);

[[nodiscard]] std::size_t count_filled(const Row& cells);
[[nodiscard]] std::size_t count_numbers(const Row& cells);

}  // namespace ringstat::io::tables
