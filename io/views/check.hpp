// Verdicts on formulas.
#pragma once

#include <ringstat/check.hpp>
#include <vector>

#include "views/view.hpp"

namespace ringstat::io {

[[nodiscard]] Record record_of(const CheckedFormula& result);
void write_text(const std::vector<CheckedFormula>& results, Output& out);
[[nodiscard]] Table csv_of(const std::vector<CheckedFormula>& results);

[[nodiscard]] Record record_of(const Counterexample& found, const char* left_name,
                               const char* right_name);

/// "L = 4, n = 0".
[[nodiscard]] std::string case_text(const Counterexample& found);

}  // namespace ringstat::io
