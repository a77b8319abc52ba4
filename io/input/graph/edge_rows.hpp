// The rows of an edge list, and which of their cells are the two ends.
#pragma once

#include <array>

#include "input/graph/graph_file.hpp"

namespace ringstat::io::graphs {

struct EdgeLayout {
  char delimiter = ' ';
  std::size_t margin = 0;     ///< Empty columns on the left, which the cells leave out.
  std::vector<Row> titles{};  ///< The rows above the header, or above the edges.
  std::optional<Row> header{};
  std::array<std::size_t, 2> ends = {0, 1};
  bool are_ends_certain = false;  ///< Whether headings or the user said which columns they are.

  [[nodiscard]] std::size_t last_line_before_edges() const {
    return header ? header->number : (titles.empty() ? 0 : titles.back().number);
  }
};

/// The rows below any title and header, without NetworkX's {attributes} or an arrow.
class EdgeRows {
 public:
  EdgeRows(const GraphFile& file, const EdgeLayout& layout)
      : rows_(file, layout.delimiter), layout_(layout) {}

  std::optional<Row> next();

 private:
  RowReader rows_;
  const EdgeLayout& layout_;
};

/// Stops at the first row that fails. The test gets the cells, and how many rows came before.
template <class Test>
bool holds_in_every_row(const GraphFile& file, const EdgeLayout& layout, Test test) {
  EdgeRows rows(file, layout);
  for (std::size_t place = 0; const std::optional<Row> row = rows.next(); ++place) {
    if (!test(row->cells, place)) return false;
  }
  return true;
}

/// Whether the rows have three cells or more, and the first counts them from 0 or 1.
[[nodiscard]] bool first_column_counts_rows(const GraphFile& file, const EdgeLayout& layout);

}  // namespace ringstat::io::graphs
