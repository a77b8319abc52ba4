// Whether a line is a header, or the units under one, and where its cells are.
#pragma once

#include "input/table/grid.hpp"

namespace ringstat::io::tables {

struct Header {
  std::size_t line = 0;
  Row cells{};
  bool is_comment = false;
  bool is_complete = false;     ///< Whether it names every column that is needed.
  bool is_cut_as_rows = false;  ///< If not, its cells stand for the filled cells of a row.
  bool is_indented = false;
};

/// A line is a header if it names the needed columns, or else if it lists a name for each cell of
/// `row`. It need not have the rows' delimiter. A phrase, such as "u against L", is no header.
[[nodiscard]] std::optional<Header> header_in(const Line& line, const Line& row, char delimiter,
                                              const Source& source);

/// If the line gives a unit for each cell of the header, adds them to it.
[[nodiscard]] bool add_units(Header& header, const Line& line, char delimiter,
                             const Source& source);

}  // namespace ringstat::io::tables
