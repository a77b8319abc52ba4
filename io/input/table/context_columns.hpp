// Columns that hold none of the data, and yet say what the rows are measurements of.
#pragma once

#include "input/table/blocks.hpp"

namespace ringstat::io::tables {

/// A table in long form, as `simulate --measure` writes, has many quantities in one column "value".
/// Keeps the rows of the wanted one, and refuses if there are none.
void keep_rows_of_quantity(Block& block, const std::vector<ColumnReading>& columns,
                           const Source& source);

/// Takes the model from ringstat's own CSV. Warns of runs that it marks as not equilibrated, and of
/// an N that varies in another table, where it may also be the number of samples.
void add_models(std::vector<TableRow>& rows, const Block& block, const Source& source);

}  // namespace ringstat::io::tables
