#include <cmath>

#include "commands/commands.hpp"
#include "commands/shared_options.hpp"
#include "exact/closed_form.hpp"
#include "exact/numbers.hpp"
#include "figures/result_plots.hpp"
#include "input/values.hpp"
#include "steady/precision.hpp"
#include "steady/solver.hpp"

namespace ringstat::cli {
namespace {

Json interval_json(const Interval& interval, int places) {
  Json ends = {{"lower", to_decimal(interval.lower, places, Rounding::down)},
               {"upper", to_decimal(interval.upper, places, Rounding::up)}};
  if (interval.lower == interval.upper) ends["exact"] = to_text(interval.lower);
  return ends;
}

// The place of the second significant digit of a positive number below 1.
int second_digit_place(const Rational& value) {
  int places = 1;
  for (Rational scaled = value * 10; scaled < 10; scaled *= 10) ++places;
  return places;
}

// How far the printed value is from the further printed bound.
Rational proven_error(const Json& share) {
  const auto decimal = [&](const char* key) {
    return parse_decimal(text_of(share[key])).value_or(0);
  };
  return std::max(decimal("upper") - decimal("value"), decimal("value") - decimal("lower"));
}

Json share_json(const Solution& solution, int p, const Rational& f) {
  const auto& [value, error] = solution.g_estimate[p];
  const int places = error == 0 ? 0 : second_digit_place(error);
  Json fields = {{"p", p}, {"value", to_decimal(value, places)}, {"error", 0}};
  fields.update(interval_json(solution.g[p], places));
  // The error is rounded up, and takes in the rounding of the value.
  const Rational shown_error = std::min(error + power(10, -places) / 2, proven_error(fields));
  fields["error"] = std::stod(to_decimal(shown_error, places, Rounding::up));
  fields["f"] = to_text(f);
  fields["g_minus_f"] = to_decimal(value - f, places);
  return fields;
}

Json solution_json(int L, const Solution& solution) {
  const int places = solution.digits + kSparePlaces;
  const Multiplicities counts = count_by_closed_form(L);
  Json g = Json::array();
  for (int p = 1; p <= L / 2; ++p)
    g.push_back(share_json(solution, p, fraction(counts[p], total(counts))));
  return {{"L", L},
          {"digits", solution.digits},
          {"complete", solution.ending == Ending::reached},
          {"u", interval_json(solution.u, places)},
          {"speedup", interval_json({L * solution.u.lower, L * solution.u.upper}, places)},
          {"g", g},
          {"cap", solution.cap},
          {"states", solution.states}};
}

std::string interval_text(const Json& interval) {
  if (interval.contains("exact")) return text_of(interval["exact"]) + " (exact)";
  return fmt::format("[{}, {}] (proven)", text_of(interval["lower"]), text_of(interval["upper"]));
}

void write_solutions_text(const Json& results, Output& out) {
  for (const Json& result : results) {
    out.print("{}L = {}: cap {}, {} states{}\n  u        {}\n  speed-up {}\n\n",
              &result == &results.front() ? "" : "\n", text_of(result["L"]), text_of(result["cap"]),
              text_of(result["states"]), result["complete"] ? "" : " (stopped short of the target)",
              interval_text(result["u"]), interval_text(result["speedup"]));
    Table table = {{"p", "f (exact)", "g", "g - f", "error (estimate)", "error (proven)"}};
    for (const Json& row : result["g"]) {
      table.push_back(joined(
          fields_of(row, {"p", "f", "value", "g_minus_f"}),
          {fmt::format("{:.3g}", number_of(row["error"])), approximately(proven_error(row))}));
    }
    write_aligned(table, out);
  }
}

Table solutions_csv(const Json& results) {
  Table table = {
      {"L", "p", "g", "error", "g_lower", "g_upper", "f", "u_lower", "u_upper", "cap", "states"}};
  for (const Json& result : results) {
    for (const Json& row : result["g"]) {
      table.push_back(joined(joined({text_of(result["L"])},
                                    fields_of(row, {"p", "value", "error", "lower", "upper", "f"})),
                             fields_of(result, {"u/lower", "u/upper", "cap", "states"})));
    }
  }
  return table;
}

Status run_solve(Context& context) {
  const Arguments& args = context.args;
  SolveRequest request{.digits = args.number("--digits", 1, kMostDigits),
                       .cap = args.number("--cap", 2, 1000)};
  if (const auto bytes = args.text("--max-memory"))
    request.most_bytes = parse_bytes(*bytes, "--max-memory");
  const std::vector<int> sizes = args.sizes();
  for (const int L : sizes) {
    request.L = L;
    require_solvable(request);
  }
  context.allow_stopping();
  Status status = Status::done;
  Json results = Json::array();
  for (const int L : sizes) {
    request.L = L;
    const Solution solution = solve_with(request, context.control);
    results.push_back(solution_json(L, solution));
    if (solution.ending == Ending::reached) continue;
    constexpr std::array kCauses = {"", "it was interrupted, or reached --time-limit",
                                    "a deeper cap would not fit in --max-memory",
                                    "no deeper cap fits in a packed state",
                                    "the system ran out of memory"};
    context.messages.warn(
        fmt::format("L = {} stopped short of {} digits, since {}; the intervals still hold", L,
                    solution.digits, kCauses[static_cast<std::size_t>(solution.ending)]));
    status = Status::stopped;
  }
  context.present(results, {write_solutions_text, solutions_csv, plot_solutions});
  return status;
}

}  // namespace

Command solve_command() {
  return {
      "solve",
      "Compute u and g(p;L) without sampling, with proven bounds",
      {"solve -L 4 --digits 50", "solve -L 4..8", "solve -L 12 --digits 4 --max-memory 4G"},
      size_option() +
          Options{
              {"--digits", "D", "Narrow u to 10^-D (default: what takes a few seconds)"},
              {"--cap", "C", "End at this depth cap, whatever the width"},
              {"--max-memory", "BYTES", "Such as 500M or 4G (default: half of what is available)"},
              {"--time-limit", "SECONDS", "Stop after so long with the best interval so far"}} +
          plot_option(),
      run_solve};
}

}  // namespace ringstat::cli
