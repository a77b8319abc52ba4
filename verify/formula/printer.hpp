// Expressions as text that the parser reads back to the same tree, and as LaTeX.
#pragma once

#include <string>

#include "exact/moment_polynomials.hpp"
#include "formula/syntax.hpp"

namespace ringstat {

[[nodiscard]] std::string to_text(const Node& node);

/// With its ranges and conditions.
[[nodiscard]] std::string to_text(const Statement& statement);

/// The right-hand side alone, such as (L^2 + 3L)/16.
[[nodiscard]] std::string to_text(const MomentFormula& formula);
[[nodiscard]] std::string to_latex(const MomentFormula& formula);

}  // namespace ringstat
