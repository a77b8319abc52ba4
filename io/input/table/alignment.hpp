// Puts each cell of a block under its heading.
#pragma once

#include "input/table/blocks.hpp"

namespace ringstat::io::tables {

/// Gives the header and every row the same number of cells. Only text may be missing at the end of
/// a row, and a header may lack a cell only for R's row names. Other unequal lengths are refused.
void align(Block& block, char delimiter, const Source& source);

}  // namespace ringstat::io::tables
