// The audit of the paper.
#pragma once

#include <ringstat/audit.hpp>
#include <vector>

#include "views/view.hpp"

namespace ringstat::io {

[[nodiscard]] Record record_of(const ClaimResult& result);
void write_text(const std::vector<ClaimResult>& results, Output& out);
[[nodiscard]] Table csv_of(const std::vector<ClaimResult>& results);

void write_f_beside_g(const Simulation& sampled, Output& out);

/// "39 claims: consistent 3, ..."
[[nodiscard]] std::string totals_text(const std::vector<ClaimResult>& results);

}  // namespace ringstat::io
