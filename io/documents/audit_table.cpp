// The audit, as the report shows it.

#include "audit/audit.hpp"
#include "base/ascii.hpp"
#include "check/cases.hpp"
#include "documents/report.hpp"
#include "notation/parser.hpp"
#include "output/escaping.hpp"
#include "views/views.hpp"

namespace ringstat::io {
namespace {

// With true minus signs, and 2^(L-2) raised.
std::string prose_html(std::string_view text) {
  const std::string safe = for_html(text);
  const auto is_lower = [&](std::size_t i) { return i < safe.size() && ascii::is_lower(safe[i]); };
  std::string html;
  bool is_raised = false;
  for (std::size_t i = 0; i < safe.size(); ++i) {
    if (safe.compare(i, 2, "^(") == 0) {
      html += "<sup>";
      is_raised = true;
      ++i;
    } else if (safe[i] == ')' && std::exchange(is_raised, false)) {
      html += "</sup>";
    } else if (safe[i] == '-' && !(is_lower(i - 1) && is_lower(i + 1))) {
      html += "−";
    } else {
      html += safe[i];
    }
  }
  return html;
}

std::string formula_html(const std::string& formula) {
  return "<div class=\"formula\">" + to_mathml(parse_statement(formula)) + "</div>";
}

std::string claim_row(const ClaimResult& result) {
  std::string claim = prose_html(result.claim);
  for (const std::string& formula : result.formulas) claim += formula_html(formula);
  std::string evidence = prose_html(result.evidence);
  if (!result.correction.empty()) {
    claim += "<b>Correction:</b> " + prose_html(result.correction) +
             formula_html(result.corrected_formula);
    evidence = "The correction: " + evidence;
  }
  if (const auto& found = result.counterexample) {
    evidence = fmt::format("First fails at {}: printed {}, counted {}.<br>{}", case_text(*found),
                           prose_html(cell(found->right)), prose_html(cell(found->left)), evidence);
  }
  const bool is_expected = result.verdict == result.expected;
  const char* soundness = is_sound(result.verdict) ? "sound" : "unsound";
  return fmt::format(
      "<tr><th>{}</th><td><span class=\"verdict {}\">{}</span></td><td>{}</td><td>{}</td></tr>\n",
      for_html(result.id), is_expected ? soundness : "unexpected", name_of(result.verdict), claim,
      evidence);
}

}  // namespace

std::string audit_html(const PaperAudit& audit) {
  std::string html = fmt::format(
      "<h2>The audit</h2>\n<p>{} <code>ringstat verify</code> repeats it. In each formula the left "
      "side is counted, and the "
      "right side is the paper's.</p>\n<table class=\"audit\">\n"
      "<thead><tr><th>claim</th><th>verdict</th><th>what the paper "
      "says</th><th>evidence</th></tr></thead>\n",
      totals_text(audit.claims));
  for (const ClaimResult& claim : audit.claims) html += claim_row(claim);
  std::string samples;
  Output out([&](std::string_view text) { samples += text; });
  for (const Simulation& sample : audit.samples) write_f_beside_g(sample, out);
  out.commit();
  return html + "</table>\n<pre>" + for_html(samples) + "</pre>\n";
}

}  // namespace ringstat::io
