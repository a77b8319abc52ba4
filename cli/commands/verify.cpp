#include <sstream>

#include "audit/audit.hpp"
#include "commands/commands.hpp"
#include "context.hpp"
#include "counting/walk.hpp"
#include "exact/closed_form.hpp"
#include "views/counterexample.hpp"

namespace ringstat::cli {
namespace {

constexpr std::size_t kAuditLineWidth = 72;

Json claim_json(const ClaimResult& result) {
  Json fields = {{"id", result.id},
                 {"claim", result.claim},
                 {"verdict", name_of(result.verdict)},
                 {"expected", name_of(result.expected)},
                 {"evidence", result.evidence}};
  if (result.counterexample)
    fields["counterexample"] = to_json(*result.counterexample, "actual", "claimed");
  if (!result.correction.empty()) {
    fields["correction"] = result.correction;
    fields["corrected_formula"] = result.corrected_formula;
  }
  return fields;
}

Cells wrapped(const std::string& text) {
  Cells lines(1);
  std::istringstream words(text);
  for (std::string word; words >> word;) {
    if (lines.back().size() + word.size() > kAuditLineWidth) lines.emplace_back();
    lines.back() += (lines.back().empty() ? "" : " ") + word;
  }
  return lines;
}

// What stands below a claim. A claim that simply holds has its evidence beside it instead.
Cells remarks_on(const Json& result) {
  Cells remarks;
  if (result.contains("counterexample")) {
    const Json& found = result["counterexample"];
    remarks.push_back(fmt::format("first fails at {}: printed {}, counted {}", case_text(found),
                                  text_of(found["claimed"]), text_of(found["actual"])));
  }
  if (result.contains("correction")) {
    remarks.push_back(fmt::format("correction: {} [{}]", text_of(result["correction"]),
                                  text_of(result["evidence"])));
  } else if (!text_of(result["evidence"]).empty()) {
    remarks = joined(remarks, wrapped(result["evidence"]));
  }
  return remarks;
}

void write_audit_text(const Json& results, Output& out) {
  out.write(
      "Audit of Kolakowska, Novotny and Rikvold, \"Update statistics in conservative parallel\n"
      "discrete event simulations of asynchronous systems\" (preprint, 2003)\n\n");
  Table table = {{"claim", "verdict", "what the paper says [how it was tested]"}};
  std::map<std::string, int> totals;
  for (const Json& result : results) {
    const std::string verdict = result["verdict"];
    const bool is_expected = result["verdict"] == result["expected"];
    const bool is_sound = verdict == "holds" || verdict == "consistent";
    const Colour colour = is_sound ? Colour::green : Colour::yellow;
    table.push_back(
        {result["id"], out.paint(verdict, is_expected ? colour : Colour::red), result["claim"]});
    if (verdict == "holds" && text_of(result["evidence"]).size() < 30) {
      table.back().back() += fmt::format(" [{}]", text_of(result["evidence"]));
    } else {
      for (const std::string& remark : remarks_on(result)) table.push_back({"", "", "  " + remark});
    }
    if (!is_expected)
      table.push_back(
          {"", "",
           out.paint("  UNEXPECTED: it should be " + text_of(result["expected"]), Colour::red)});
    ++totals[is_expected ? verdict : "UNEXPECTED"];
  }
  write_aligned(table, out, 3);
  out.print("\n{} claims:", results.size());
  for (const auto& [verdict, count] : totals)
    out.print(" {} {}{}", verdict, count, verdict == totals.rbegin()->first ? ".\n" : ",");
}

Table audit_csv(const Json& results) {
  Table table = {{"id", "verdict", "expected", "claim", "claimed", "actual", "correction",
                  "corrected_formula", "evidence", "fails_at"}};
  for (const Json& result : results) {
    table.push_back(fields_of(
        result, {"id", "verdict", "expected", "claim", "counterexample/claimed",
                 "counterexample/actual", "correction", "corrected_formula", "evidence"}));
    table.back().push_back(result.contains("counterexample") ? case_text(result["counterexample"])
                                                             : "");
  }
  return table;
}

void write_f_beside_g(int L, const Simulation& sampled, Output& out) {
  constexpr double kSmallestShown = 1e-4;
  const std::vector<double> f = mean_field_law(L);
  out.print(
      "\nL = {}: the paper's f (exact, rounded) beside the sampled g (standard error in "
      "brackets)\n",
      L);
  Table table = {{"p", "f", "g", "g - f"}};
  for (int p = 1; p <= L / 2; ++p) {
    const Estimate& g = sampled.g[p];
    if (std::max(f[p], g.value) < kSmallestShown) continue;
    table.push_back({std::to_string(p), fmt::format("{:.6f}", f[p]), with_error(g),
                     with_error(Estimate{g.value - f[p], g.error})});
  }
  write_aligned(table, out);
}

Status run_verify(Context& context) {
  AuditOptions options;
  options.largest_walk =
      context.args.number("--max-L", 2, kLargestSingleWalk).value_or(options.largest_walk);
  options.seed = context.args.count("--seed").value_or(options.seed);
  std::vector<ClaimResult> claims = audit_exact_claims(options, context.control);
  const Audit measured = audit_measured_claims(options, context.control);
  claims.insert(claims.end(), measured.claims.begin(), measured.claims.end());

  const bool errata_only = context.args.has("--errata");
  Status status = Status::done;
  Json results = Json::array();
  for (const ClaimResult& claim : claims) {
    const bool is_sound =
        claim.verdict == ClaimVerdict::holds || claim.verdict == ClaimVerdict::consistent;
    if (claim.verdict != claim.expected) status = Status::check_failed;
    if (!errata_only || !is_sound || claim.verdict != claim.expected)
      results.push_back(claim_json(claim));
  }
  context.present(results, {write_audit_text, audit_csv});
  if (context.format == "text" && !errata_only) {
    for (const int L : kShownSizes) write_f_beside_g(L, measured.sampled.at(L), context.out);
  }
  return status;
}

}  // namespace

Command verify_command() {
  return {"verify",
          "Audit every claim of the paper that can be tested",
          {"verify", "verify --errata", "verify --max-L 40 --format json"},
          {{"--max-L", "L", "Walk every class up to this size (default 34)"},
           {"--seed", "S", "The seed of the sampled and drawn cases (default 1)"},
           {"--errata", "", "List only the claims that do not hold"}},
          run_verify};
}

}  // namespace ringstat::cli
