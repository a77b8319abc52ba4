// Decides a statement: small cases in order, then a proof, or else large cases drawn at random.
#pragma once

#include <cstdint>
#include <ringstat/check.hpp>
#include <vector>

#include "formula/ranges.hpp"
#include "jobs/control.hpp"

namespace ringstat {

[[nodiscard]] CheckResult check_statement(const Statement& statement, const CheckOptions& options,
                                          CountTables& tables, const Control& control = {});

}  // namespace ringstat
