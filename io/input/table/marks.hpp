// Whether 1,000 is one or a thousand.
#pragma once

#include "input/table/blocks.hpp"

namespace ringstat::io::tables {

/// The thousands mark to read a column with, or '\0' if it does not matter. The column's other
/// cells decide, then those of the other columns, then the need to be whole. Refuses if they do
/// not.
[[nodiscard]] char thousands_mark_of(const Block& block, std::size_t column, bool is_whole,
                                     const Source& source);

}  // namespace ringstat::io::tables
