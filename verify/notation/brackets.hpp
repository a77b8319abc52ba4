// Which signs are brackets, and whether they pair up.
#pragma once

#include "notation/source_text.hpp"
#include "notation/token.hpp"

namespace ringstat {

/// Turns <p> into E[p]. Refuses a < p > b, which may be that or a chain of comparisons.
[[nodiscard]] Tokens with_ascii_averages(const Tokens& tokens, const SourceText& source);

/// Refuses a pair such as ⌊x⌉, whose halves would look alike to the grammar, and brackets nested
/// too deeply.
void require_matching_brackets(const Tokens& tokens, const SourceText& source);

}  // namespace ringstat
