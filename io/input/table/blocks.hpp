// The rows of a grid, in blocks that each lie under one header.
#pragma once

#include "input/table/header.hpp"

namespace ringstat::io::tables {

struct Block {
  std::optional<Header> header{};
  std::vector<Line> rows{};
  std::vector<Line> preamble{};  ///< The titles and comments above a block without a header.

  /// The line that a doubt about the columns is laid to.
  [[nodiscard]] std::size_t line() const { return header ? header->line : rows[0].number; }
};

/// Each block has rows, and they and its header all have the same number of cells.
[[nodiscard]] std::vector<Block> blocks_of(Grid grid, const Source& source);

}  // namespace ringstat::io::tables
