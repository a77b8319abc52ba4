// Much else can be read as an edge list. These are the signs that a file is something else.
#pragma once

#include "input/graph/edge_rows.hpp"

namespace ringstat::io::graphs {

/// A file that has been read as an edge list. The builder has an edge for each row, in order.
struct EdgeReading {
  const GraphFile& file;
  const EdgeLayout& layout;
  const GraphBuilder& builder;
  std::size_t width = 0;  ///< The most cells in a row.
};

/// Refuses a title or a header that may be edges, and a first edge that may be a header or counts.
void doubt_the_opening(const EdgeReading& reading);

/// Refuses columns that may not be the two ends of edges.
void doubt_the_columns(const EdgeReading& reading);

/// As in "1 to 3".
void doubt_word_between_ends(const EdgeReading& reading);

}  // namespace ringstat::io::graphs
