// What an edge list declares in its opening comments, as those of SNAP and KONECT do.
#pragma once

#include "input/graph/graph_file.hpp"

namespace ringstat::io::graphs {

struct Declarations {
  std::optional<std::uint64_t> sites{};
  std::optional<std::uint64_t> edges{};
  bool is_directed = false;
  bool is_konect = false;  ///< Then a weight and a time may follow the two ends.
};

/// Refuses KONECT's graphs with two sides, where one number names a site on each.
[[nodiscard]] Declarations declarations_of(const GraphFile& file);

}  // namespace ringstat::io::graphs
