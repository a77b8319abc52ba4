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
  std::string note;                ///< The comment on the line above.
  bool name_may_restrict = false;  ///< As "mean for L > 2" may seem to.
};

/// The lines must end in \n alone.
[[nodiscard]] std::vector<FormulaLine> formula_lines(std::string_view text);

}  // namespace ringstat
