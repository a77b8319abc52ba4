#include "views/check.hpp"

#include <array>

#include "output/escaping.hpp"

namespace ringstat::io {
namespace {

const char* verdict_name(Verdict verdict) {
  constexpr std::array kNames = {"proved", "passed", "refuted"};
  return kNames.at(static_cast<std::size_t>(verdict));
}

void write_verdict(const CheckResult& result, Output& out) {
  if (const auto& found = result.counterexample) {
    out.print("  {} at {}{}\n    left:  {}\n    right: {}\n", out.paint("refuted", Colour::red),
              case_text(*found),
              found->is_smallest ? ""
                                 : fmt::format(" (a smaller case may fail too, above L = {})",
                                               result.all_tried_to),
              to_text(found->left), to_text(found->right));
    if (result.holds_from)
      out.print("  It held from L = {} on, in every case tried.\n", *result.holds_from);
  } else if (result.verdict == Verdict::proved) {
    out.print("  {} for every case in the range\n", out.paint("proved", Colour::green));
  } else {
    out.print("  {} {} cases, which is no proof: every one up to L = {}{}\n",
              out.paint("passed", Colour::yellow), result.cases, result.all_tried_to,
              result.largest_tried == result.all_tried_to
                  ? ""
                  : fmt::format(", and drawn sizes up to {}", result.largest_tried));
  }
}

}  // namespace

Record record_of(const Counterexample& found, const char* left_name, const char* right_name) {
  Record fields = Record::object();
  for (const auto& [name, value] : found.variables) {
    // A parameter must not hide a side.
    fields.add(name == left_name || name == right_name ? name + '_' : name, value);
  }
  return std::move(fields).with(left_name, found.left).with(right_name, found.right);
}

std::string case_text(const Counterexample& found) {
  std::string text;
  for (const auto& [name, value] : found.variables)
    text += fmt::format("{}{} = {}", text.empty() ? "" : ", ", name, value);
  return text;
}

Record record_of(const CheckedFormula& result) {
  const Formula& formula = result.formula;
  Record fields = record("name", formula.name.empty() ? Record() : Record(formula.name))
                      .with("formula", formula.text)
                      .with("reading", result.reading)
                      .with("warnings", result.warnings);
  if (!result.result) return std::move(fields).with("verdict", {}).with("error", result.error);
  const CheckResult& found = *result.result;
  fields = std::move(fields)
               .with("verdict", verdict_name(found.verdict))
               .with("cases", found.cases)
               .with("all_tried_to", found.all_tried_to)
               .with("largest_tried", found.largest_tried);
  if (!found.counterexample) return std::move(fields).with("counterexample", {});
  return std::move(fields)
      .with("counterexample", record_of(*found.counterexample, "left", "right"))
      .with("smallest", found.counterexample->is_smallest)
      .with("holds_from", found.holds_from);
}

void write_text(const std::vector<CheckedFormula>& results, Output& out) {
  for (const CheckedFormula& checked : results) {
    const Formula& formula = checked.formula;
    out.write(for_terminal(formula.name + (formula.name.empty() ? "" : ": ") + formula.text) +
              '\n');
    if (checked.reading) out.print("  read as: {}\n", *checked.reading);
    if (checked.result) {
      write_verdict(*checked.result, out);
    } else {
      out.print("  {}: {}\n", out.paint("not decided", Colour::red), for_terminal(checked.error));
    }
  }
}

Table csv_of(const std::vector<CheckedFormula>& results) {
  Table table = {{"name", "formula", "verdict", "cases", "left", "right", "holds_from", "fails_at",
                  "reading"}};
  for (const CheckedFormula& checked : results) {
    Cells row = cells(checked.formula.name, checked.formula.text);
    if (const auto& result = checked.result) {
      row = joined(row, cells(verdict_name(result->verdict), result->cases));
      if (const auto& found = result->counterexample)
        row = joined(row, cells(found->left, found->right, result->holds_from, case_text(*found)));
    }
    row.resize(table[0].size());
    row.back() = cell(checked.reading);
    table.push_back(std::move(row));
  }
  return table;
}

}  // namespace ringstat::io
