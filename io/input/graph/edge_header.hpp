// Finds the title and the header of an edge list, if it has them, and the columns of the two ends.
#pragma once

#include "input/graph/edge_rows.hpp"

namespace ringstat::io::graphs {

/// Refuses a first line that could be either an edge or a header.
[[nodiscard]] EdgeLayout edge_layout_of(const GraphFile& file);

/// Such as "weight" or "count", for which 0 may mean that there is no edge.
[[nodiscard]] bool names_a_strength(const std::string& heading);

/// A strength, or anything else that edges often have, such as "length".
[[nodiscard]] bool names_a_property(const std::string& heading);

}  // namespace ringstat::io::graphs
