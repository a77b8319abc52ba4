// Which column of a block is what: as the user chose, as the header says, or by position.
#pragma once

#include "input/table/blocks.hpp"
#include "input/table/heading.hpp"

namespace ringstat::io::tables {

/// In the order of Role. With both g and count, the counts are the data, and g checks them.
[[nodiscard]] std::vector<ColumnReading> columns_of(const Block& block, const Source& source);

/// Whether they have the names that the user chose, or else a name for each role but the error.
[[nodiscard]] bool names_needed_columns(const std::vector<Heading>& headings, const Source& source);

}  // namespace ringstat::io::tables
