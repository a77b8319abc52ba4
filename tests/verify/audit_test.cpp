#include "audit/audit.hpp"

#include <boost/algorithm/string/replace.hpp>

#include "sample/simulation.hpp"
#include "support/testing.hpp"

namespace ringstat::test {
namespace {

using Ids = std::vector<std::string>;

Ids unexpected_in(const std::vector<ClaimResult>& results) {
  Ids ids;
  for (const ClaimResult& result : results) {
    if (result.verdict != result.expected) ids.push_back(result.id);
  }
  return ids;
}

// The claims whose names start so, to keep the tests quick.
AuditOptions options_for(std::string_view prefix) {
  AuditOptions options{.largest_walk = 14, .claims = ""};
  std::istringstream lines{std::string(paper_claims())};
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with(prefix)) options.claims += line + '\n';
  }
  return options;
}

}  // namespace

TEST_CASE("the audit finds exactly the paper's errata, with their counterexamples",
          "[audit][slow]") {
  const std::vector<ClaimResult> results = audit_exact_claims({}, control());
  CHECK(unexpected_in(results).empty());
  std::map<std::string, std::string> errata;
  for (const ClaimResult& result : results) {
    if (result.verdict != ClaimVerdict::erratum) continue;
    const Counterexample& found = result.counterexample.value();
    errata[result.id] = fmt::format("L = {}: {} for {}", found.variables[0].second,
                                    to_text(found.right), to_text(found.left));
  }
  CHECK(errata == std::map<std::string, std::string>{{"eq14", "L = 4: 85/32 for 11/4"},
                                                     {"eq15", "L = 4: 137/32 for 19/4"},
                                                     {"eqB4", "L = 4: 1/4 for 7/4"},
                                                     {"eqB8", "L = 4: 7/4 for 11/4"},
                                                     {"eqB11", "L = 4: 166/3 for 7/3"},
                                                     {"skewness", "L = 4: 0 for 3/32"},
                                                     {"symmetry", "L = 4: 0 for 3/4"},
                                                     {"pointedness", "L = 4: 3 for 7/3"}});
  CHECK(unexpected_in(audit_measured_claims({}, control()).claims).empty());
}

TEST_CASE("a wrong count changes verdicts", "[audit]") {
  AuditOptions options = options_for("eq12");
  REQUIRE(unexpected_in(audit_exact_claims(options, control())).empty());
  options.count = [](int L, Method method, const Control& given) {
    Multiplicities counts = count_with(L, method, given);
    if (L == 13 && method == Method::walk) ++counts[2];
    return counts;
  };
  CHECK(unexpected_in(audit_exact_claims(options, control())) == Ids{"counts", "eq12"});
}

TEST_CASE("a wrong formula or a wrong correction changes a verdict", "[audit]") {
  for (const auto& [id, right, wrong] : {std::tuple{"eq11", "L(L+3)", "L(L+2)"},
                                         {"eqB11", "(3L-5)", "(3L-4)"},
                                         {"eq14", "L = 4..", "L = 5.."}}) {
    AuditOptions options = options_for(id);
    boost::algorithm::replace_all(options.claims, right, wrong);
    CHECK(unexpected_in(audit_exact_claims(options, control())) == Ids{id});
  }
}

TEST_CASE("a biased sampler changes verdicts", "[audit][slow]") {
  AuditOptions options;
  options.sample = [](SimulationRequest request, const Control& given) {
    request.process.increments = Increments::gamma;  // Shape 1 would be right.
    request.process.shape = 1.1;
    return simulate_with(request, given);
  };
  CHECK(unexpected_in(audit_measured_claims(options, control()).claims) ==
        Ids{"fig11a", "fig11b", "sampler"});
}

TEST_CASE("the verdict on the width follows the rule that is sampled", "[audit][slow]") {
  AuditOptions swapped;
  swapped.sample = [](SimulationRequest request, const Control& given) {
    Blocked& blocked = request.process.blocked;
    blocked = blocked == Blocked::wait ? Blocked::redraw : Blocked::wait;
    return simulate_with(request, given);
  };
  CHECK(audit_width(Blocked::wait, swapped, control()).verdict == ClaimVerdict::contradicted);
  CHECK(audit_width(Blocked::redraw, swapped, control()).verdict == ClaimVerdict::consistent);
}

}  // namespace ringstat::test
