// Verdicts on formulas.
#pragma once

#include <ringstat/check.hpp>
#include <vector>

#include "check/far_cases.hpp"
#include "views/view.hpp"

namespace ringstat::io {

[[nodiscard]] Record record_of(const CheckedFormula& result);
void write_text(const std::vector<CheckedFormula>& results, Output& out, bool with_proofs = false);
void write_latex(const std::vector<CheckedFormula>& results, Output& out);
[[nodiscard]] Table csv_of(const std::vector<CheckedFormula>& results);

[[nodiscard]] const char* verdict_name(Verdict verdict);
void write_verdict(const CheckResult& result, Output& out);
[[nodiscard]] Record record_of(const Counterexample& found, const char* left_name,
                               const char* right_name);

}  // namespace ringstat::io
