#include "audit/audit.hpp"

#include <algorithm>

namespace ringstat {

PaperAudit audit_paper(const AuditRequest& request, const RunOptions& options) {
  const Control control = control_for(options);
  const AuditOptions audit_options{.largest_walk = request.largest_walk, .seed = request.seed};
  PaperAudit audit{audit_exact_claims(audit_options, control)};
  Audit measured = audit_measured_claims(audit_options, control);
  std::ranges::move(measured.claims, std::back_inserter(audit.claims));

  const auto is_expected = [](const ClaimResult& claim) { return claim.verdict == claim.expected; };
  audit.as_expected = std::ranges::all_of(audit.claims, is_expected);
  if (request.errata_only) {
    std::erase_if(audit.claims, [&](const ClaimResult& claim) {
      return is_sound(claim.verdict) && is_expected(claim);
    });
  } else {
    for (const int L : kShownSizes) audit.samples.push_back(std::move(measured.sampled.at(L)));
  }
  return audit;
}

}  // namespace ringstat
