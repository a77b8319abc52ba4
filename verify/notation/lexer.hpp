// From ASCII to tokens. Each synonym becomes one spelling, and pure layout is left behind.
#pragma once

#include <vector>

#include "formula/syntax.hpp"
#include "notation/source_text.hpp"
#include "notation/token.hpp"

namespace ringstat {

/// Refuses an unknown macro by name. In LaTeX a run of letters is as many names, unless it is a
/// keyword, a function or one of `parameters`.
[[nodiscard]] Tokens tokens_of(const SourceText& source,
                               const std::vector<VariableRange>& parameters);

}  // namespace ringstat
