// A reader for each format of graph. docs/graph-files.md describes the formats.
#pragma once

#include "input/graph/graph_file.hpp"

namespace ringstat::io::graphs {

[[nodiscard]] SharedGraph read_edge_list(const GraphFile& file);
[[nodiscard]] SharedGraph read_adjacency_list(const GraphFile& file);
[[nodiscard]] SharedGraph read_matrix(const GraphFile& file);
[[nodiscard]] SharedGraph read_matrix_market(const GraphFile& file);
[[nodiscard]] SharedGraph read_dimacs(const GraphFile& file);
[[nodiscard]] SharedGraph read_metis(const GraphFile& file);
[[nodiscard]] SharedGraph read_graph6(const GraphFile& file);
[[nodiscard]] SharedGraph read_pajek(const GraphFile& file);
[[nodiscard]] SharedGraph read_gml(const GraphFile& file);
[[nodiscard]] SharedGraph read_graphml(const GraphFile& file);

/// Whether the file starts as only a file of that format does.
[[nodiscard]] bool starts_as_adjacency_list(const GraphFile& file);
[[nodiscard]] bool starts_as_matrix_market(const GraphFile& file);
[[nodiscard]] bool starts_as_dimacs(const GraphFile& file);
[[nodiscard]] bool starts_as_graph6(const GraphFile& file);
[[nodiscard]] bool starts_as_pajek(const GraphFile& file);
[[nodiscard]] bool starts_as_gml(const GraphFile& file);
[[nodiscard]] bool starts_as_graphml(const GraphFile& file);

/// Refuses, by its name, a well-known format that has no reader. `extension` is such as ".dot".
void refuse_other_formats(const GraphFile& file, std::string_view extension);

}  // namespace ringstat::io::graphs
