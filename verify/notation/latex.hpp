// LaTeX's arguments, scripts and groups, turned into the brackets of the grammar.
#pragma once

#include "notation/source_text.hpp"
#include "notation/token.hpp"

namespace ringstat {

/// Leaves `^ { … }` for a superscript, `\sum ( k , first , last )` or `\sum ( k )` before a term,
/// and Mathematica's `{ k , first , last }`. All other braces are gone.
[[nodiscard]] Tokens without_latex_structure(const Tokens& tokens, const SourceText& source);

}  // namespace ringstat
