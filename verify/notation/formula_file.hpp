// Files of formulas: one a line, as "name: formula  # comment", with name and comment optional.
// A display of LaTeX may take several lines.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ringstat {

struct FormulaLine {
  std::size_t number = 0;
  std::string name;
  std::string formula;
  std::string note;  ///< The comment on the line above.
};

/// The lines must end in \n alone.
[[nodiscard]] std::vector<FormulaLine> formula_lines(std::string_view text);

/// Whether a name has a variable, and a comparison, a range or a parity, as "mean for L > 2" has.
[[nodiscard]] bool may_restrict(std::string_view name);

}  // namespace ringstat
