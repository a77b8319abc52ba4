// The names of sites, in the formats that let a site have any name.
#pragma once

#include "input/graph/graph_file.hpp"

namespace ringstat::io::graphs {

/// The name in a cell. A whole number that is written as a float, such as 3.0 or 1e+05, is named by
/// its digits. Unless it is in quotes, what is no name is refused: a missing value such as NA, a
/// rounded number, or a piece of other notation.
[[nodiscard]] std::string site_name(const Row& row, std::size_t place, const GraphFile& file);

/// Such as "--" or "->", between two names.
[[nodiscard]] bool is_arrow(std::string_view cell);

/// Refuses a comment such as "#blue green", which may be the line of a site named "#blue".
void refuse_sites_in_comments(const GraphFile& file, const GraphBuilder& builder);

/// Such as 007 and 7, or Ann and ANN, which are taken for two sites.
void warn_of_similar_names(const GraphFile& file, const GraphBuilder& builder);

}  // namespace ringstat::io::graphs
