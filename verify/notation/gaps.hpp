// What LaTeX's row ends, alignment marks and quads mean.
#pragma once

#include "notation/source_text.hpp"
#include "notation/token.hpp"

namespace ringstat {

/// A gap between two comparisons separates them: as `\\` between the rows of a display, and
/// otherwise as a comma. Any other gap joins its sides. Also drops a sentence's punctuation.
[[nodiscard]] Tokens without_gaps(const Tokens& tokens, const SourceText& source);

}  // namespace ringstat
