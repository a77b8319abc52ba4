// Warns when an option or a default leaves out values that a formula's own words take in.
#pragma once

#include <string>
#include <vector>

#include "formula/ranges.hpp"

namespace ringstat {

/// The statement's own warnings, and one for each such variable, which names a value left out.
[[nodiscard]] std::vector<std::string> warnings_of(const Statement& statement,
                                                   const CheckOptions& options,
                                                   CountTables& tables);

}  // namespace ringstat
