// The audit of the paper. docs/errata.md explains its verdicts.
#pragma once

#include <cstdint>
#include <optional>
#include <ringstat/check.hpp>
#include <ringstat/simulate.hpp>
#include <string>
#include <vector>

namespace ringstat {

enum class ClaimVerdict : std::uint8_t { holds, erratum, consistent, contradicted, fails };

struct ClaimResult {
  std::string id;
  std::string claim;
  ClaimVerdict expected = ClaimVerdict::holds;
  ClaimVerdict verdict = ClaimVerdict::fails;
  std::string evidence{};
  std::optional<Counterexample> counterexample{};  ///< Left is counted, and right is printed.
  std::string correction{};
  std::string corrected_formula{};
  std::vector<std::string> formulas{};  ///< What was checked, if the claim is exact.
};

struct AuditRequest {
  int largest_walk = 34;
  std::uint64_t seed = 1;
  bool errata_only = false;  ///< Leaves out the claims that hold as expected, and the samples.
};

struct PaperAudit {
  std::vector<ClaimResult> claims{};
  std::vector<Simulation> samples{};  ///< At the sizes for which the paper shows measurements.
  bool as_expected = true;            ///< Whether every verdict is the expected one.
};

[[nodiscard]] PaperAudit audit_paper(const AuditRequest& request = {},
                                     const RunOptions& options = {});

}  // namespace ringstat
