// Moments at given sizes, and as polynomials in L.
#pragma once

#include <ringstat/moments.hpp>
#include <vector>

#include "views/view.hpp"

namespace ringstat::io {

[[nodiscard]] Record record_of(const MomentSummary& result);
void write_text(const std::vector<MomentSummary>& results, Output& out);
[[nodiscard]] Table csv_of(const std::vector<MomentSummary>& results);

[[nodiscard]] Record record_of(const SymbolicMoment& result);
void write_text(const std::vector<SymbolicMoment>& results, Output& out);
[[nodiscard]] Table csv_of(const std::vector<SymbolicMoment>& results);
void write_latex(const std::vector<SymbolicMoment>& results, Output& out);

}  // namespace ringstat::io
