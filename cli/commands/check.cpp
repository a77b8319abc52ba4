#include <boost/algorithm/string/trim.hpp>

#include "commands/commands.hpp"
#include "context.hpp"
#include "formula/property_runner.hpp"
#include "input/text_file.hpp"
#include "input/values.hpp"
#include "model/refuse.hpp"
#include "notation/formula_file.hpp"
#include "notation/parser.hpp"
#include "output/escaping.hpp"
#include "views/counterexample.hpp"

namespace ringstat::cli {
namespace {

struct TypedFormula {
  FormulaLine line;
  std::string place;  // Goes before a message about it.
  std::optional<Statement> statement{};
  std::string error{};  // Why it has no statement, or no verdict.
};

std::vector<VariableRange> parameters_from(const Arguments& args) {
  std::vector<VariableRange> ranges;
  if (!args.has("--for")) return ranges;
  for (const std::string& list : args.given.at("--for")) {
    for (const std::string& item : split(list, ',')) {
      const std::vector<std::string> sides = split(item, '=');
      if (sides.size() != 2 || sides[0].empty())
        refuse("--for: '{:.60}' is not of the form n=0..8", item);
      if (sides[0] == "L" && args.has("-L")) refuse("L has two ranges, from -L and from --for");
      const IntList values = parse_open_list(sides[1], "--for");
      ranges.push_back({sides[0], values.values.front()});
      if (!values.goes_on) ranges.back().last = values.values.back();
    }
  }
  return ranges;
}

std::vector<TypedFormula> formulas_from(const Arguments& args) {
  std::vector<TypedFormula> formulas;
  formulas.reserve(args.operands.size());
  for (const std::string& operand : args.operands)
    formulas.push_back({{0, "", boost::algorithm::trim_copy(operand), ""}, ""});
  if (const auto name = args.text("--file")) {
    for (const FormulaLine& line : formula_lines(read_text_file(*name))) {
      formulas.push_back({line, fmt::format("'{}', line {}: ", *name, line.number)});
    }
    if (formulas.empty()) refuse("'{}' holds no formula", *name);
  }
  if (formulas.empty()) refuse("give a formula in quotes, or --file FILE");
  return formulas;
}

CheckOptions check_options_from(const Arguments& args) {
  CheckOptions options;
  options.largest_drawn =
      args.number("--max", 2, kLargestCheckedRing).value_or(options.largest_drawn);
  options.seed = args.count("--seed").value_or(options.seed);
  if (const auto sizes = args.text("-L")) {
    IntList list = parse_open_list(*sizes, "-L");
    std::ranges::sort(list.values);
    for (const int L : list.values) require_size(L, kLargestCheckedRing, "checking formulas");
    options.sizes = std::move(list.values);
    options.goes_on = list.goes_on;
  }
  return options;
}

void add_check_result(Json& fields, const CheckResult& result) {
  constexpr std::array kVerdictNames = {"proved", "passed", "refuted"};
  fields["verdict"] = kVerdictNames[static_cast<std::size_t>(result.verdict)];
  fields["cases"] = result.cases;
  fields["all_tried_to"] = result.all_tried_to;
  fields["largest_tried"] = result.largest_tried;
  fields["counterexample"] = nullptr;
  if (!result.counterexample) return;
  fields["counterexample"] = to_json(*result.counterexample, "left", "right");
  fields["smallest"] = result.counterexample->is_smallest;
  fields["holds_from"] = result.holds_from ? Json(*result.holds_from) : Json();
}

void write_refutation(const Json& result, Output& out) {
  const Json& found = result["counterexample"];
  out.print("  {} at {}{}\n    left:  {}\n    right: {}\n", out.paint("refuted", Colour::red),
            case_text(found),
            result["smallest"] ? ""
                               : fmt::format(" (a smaller case may fail too, above L = {})",
                                             text_of(result["all_tried_to"])),
            text_of(found["left"]), text_of(found["right"]));
  if (!result["holds_from"].is_null())
    out.print("  It held from L = {} on, in every case tried.\n", text_of(result["holds_from"]));
}

void write_checks_text(const Json& results, Output& out) {
  for (const Json& result : results) {
    const std::string name = text_of(result["name"]);
    out.write(for_terminal(name + (name.empty() ? "" : ": ") + text_of(result["formula"])) + '\n');
    if (!result["reading"].is_null()) out.print("  read as: {}\n", text_of(result["reading"]));
    if (result["verdict"] == "proved") {
      out.print("  {} for every case in the range\n", out.paint("proved", Colour::green));
    } else if (result["verdict"] == "passed") {
      out.print("  {} {} cases, which is no proof: every one up to L = {}{}\n",
                out.paint("passed", Colour::yellow), text_of(result["cases"]),
                text_of(result["all_tried_to"]),
                result["largest_tried"] == result["all_tried_to"]
                    ? ""
                    : ", and drawn sizes up to " + text_of(result["largest_tried"]));
    } else if (result["verdict"] == "refuted") {
      write_refutation(result, out);
    } else {
      out.print("  {}: {}\n", out.paint("not decided", Colour::red),
                for_terminal(text_of(result["error"])));
    }
  }
}

Table checks_csv(const Json& results) {
  Table table = {{"name", "formula", "verdict", "cases", "left", "right", "holds_from", "fails_at",
                  "reading"}};
  for (const Json& result : results) {
    table.push_back(fields_of(result, {"name", "formula", "verdict", "cases", "counterexample/left",
                                       "counterexample/right", "holds_from"}));
    table.back().push_back(result["verdict"] == "refuted" ? case_text(result["counterexample"])
                                                          : "");
    table.back().push_back(text_of(result["reading"]));
  }
  return table;
}

Status run_check(Context& context) {
  const CheckOptions options = check_options_from(context.args);
  const std::vector<VariableRange> parameters = parameters_from(context.args);
  std::vector<TypedFormula> formulas = formulas_from(context.args);
  Status status = Status::done;
  const auto attempt = [&](TypedFormula& formula, const auto& step) {
    try {
      step();
    } catch (const InputError& error) {  // The other formulas still get their verdicts.
      if (formulas.size() == 1) refuse("{}{}", formula.place, error.what());
      context.messages.warn(formula.place + error.what());
      formula.error = error.what();
      status = Status::refused;
    }
  };
  // All are parsed before any is run, so that a slip on the last line is reported at once.
  for (TypedFormula& formula : formulas) {
    attempt(formula, [&] {
      formula.statement = parse_statement(formula.line.formula, parameters);
      if (may_restrict(formula.line.name)) {
        formula.statement->warnings.emplace_back(
            "what stands before the colon is read as a name; put a condition after the claim, with "
            "'if'");
      }
      for (const std::string& warning : formula.statement->warnings)
        context.messages.warn(formula.place + warning);
    });
  }
  CountTables tables;
  Json results = Json::array();
  for (TypedFormula& formula : formulas) {
    const std::optional<Statement>& statement = formula.statement;
    Json fields = {{"name", formula.line.name.empty() ? Json() : Json(formula.line.name)},
                   {"formula", formula.line.formula},
                   {"reading", statement ? Json(reading_of(*statement, options)) : Json()},
                   {"warnings", statement ? statement->warnings : std::vector<std::string>()},
                   {"verdict", nullptr}};
    if (statement) {
      attempt(formula, [&] {
        add_check_result(fields, check_statement(*statement, options, tables, context.control));
      });
    }
    if (fields["verdict"] == "refuted") status = std::max(status, Status::check_failed);
    if (!formula.error.empty()) fields["error"] = formula.error;
    results.push_back(std::move(fields));
  }
  context.present(results, {write_checks_text, checks_csv});
  return status;
}

}  // namespace

Command check_command() {
  return {.name = "check",
          .summary = "Prove or refute a formula, or test it on many cases",
          .examples = {"check 'M(p) == binomial(L-1, 2p-1)'",
                       "check 'E[p^3] == (L^3+6L^2+3L-2)/64' -L 4..",
                       "check 'E[p^n] >= E[p]^n' --for n=0..8",
                       "check 'f(p) == f((L+1)/2 - p) for odd L'"},
          .options = {{"-L", "SIZES",
                       "A size, a list, or a range that may be open, as in 4.. (default 2..)"},
                      {"--for", "n=A..B", "A parameter and its range; may be repeated", true},
                      {"--file", "FILE", "Read one formula a line"},
                      {"--max", "L", "The largest size drawn from an open range (default 2000)"},
                      {"--seed", "S", "The seed of the draws (default 1)"}},
          .run = run_check,
          .operands = "FORMULA..."};
}

}  // namespace ringstat::cli
