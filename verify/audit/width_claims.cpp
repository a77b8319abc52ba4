// The paper's steady width (NL)^(1/2), under both readings of its rule for N >= 2.
//
// The power of N is measured between two values of N on one small ring, where the steady state is
// reached quickly. The power of L is not tested: it nears 1/2 only on rings of thousands of sites.
#include <fmt/format.h>

#include <cmath>

#include "audit/audit.hpp"

namespace ringstat {
namespace {

constexpr int kWidthRing = 8;
constexpr std::array kWidthSitesEach = {8, 32};  // N.
constexpr std::uint64_t kWidthReplicas = 64;
constexpr std::uint64_t kWidthSteps = 100'000;

// A scaling law holds for large N, so a power that is measured at finite N may miss it by more than
// its statistical error. This allows a fifth of the way to the power 1 of a diffusing surface.
constexpr double kPapersPower = 0.5;
constexpr double kAllowanceForFiniteN = 0.1;

// The runs are independent, since a random stream depends on N.
Estimate power_of_N(Blocked blocked, const AuditOptions& options, const Control& control) {
  const auto squared_width = [&](int N) {
    const Simulation run = options.sample({.process = {kWidthRing, N, blocked},
                                           .replicas = kWidthReplicas,
                                           .steps = kWidthSteps,
                                           .seed = options.seed,
                                           .measure = {.width = true}},
                                          control);
    control.throw_if_stopped();
    return run.measured.squared_width.value();
  };
  const auto [few, many] = kWidthSitesEach;
  const Estimate narrow = squared_width(few);
  const Estimate wide = squared_width(many);
  const double span = 2 * std::log(1.0 * many / few);
  return {std::log(wide.value / narrow.value) / span,
          std::hypot(wide.error / wide.value, narrow.error / narrow.value) / span};
}

}  // namespace

ClaimResult audit_width(Blocked blocked, const AuditOptions& options, const Control& control) {
  const bool waits = blocked == Blocked::wait;
  const Estimate power = power_of_N(blocked, options, control);
  const double miss = std::abs(power.value - kPapersPower) - kAllowanceForFiniteN;
  return {.id = fmt::format("width-{}", name_of(blocked)),
          .claim = fmt::format("the width (NL)^½ grows as N^½, {}",
                               waits ? "if a blocked processor waits" : "by the rule as worded"),
          .expected = measured_verdict(waits),
          .verdict = measured_verdict(miss <= kAuditTolerance * power.error),
          .evidence = fmt::format("at L = {}, from N = {} to {}, the power of N is estimated as "
                                  "{:.3f} ± {:.3f}; finite N is allowed to shift it by {}",
                                  kWidthRing, kWidthSitesEach[0], kWidthSitesEach[1], power.value,
                                  power.error, kAllowanceForFiniteN)};
}

}  // namespace ringstat
