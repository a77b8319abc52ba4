// The numbers of a block's chosen columns, with their marks, units and percentages resolved.
#pragma once

#include "input/table/blocks.hpp"

namespace ringstat::io::tables {

/// One row for each of the block's. Adds the error to `columns` if the value's cells carry it.
[[nodiscard]] std::vector<TableRow> values_of(const Block& block,
                                              std::vector<ColumnReading>& columns,
                                              const Source& source);

}  // namespace ringstat::io::tables
