#include "commands.hpp"

#include <ringstat/documents.hpp>
#include <ringstat/read.hpp>

#include "base/refuse.hpp"
#include "call.hpp"
#include "counting/count.hpp"
#include "input/graph/formats.hpp"
#include "input/processes.hpp"
#include "input/values.hpp"
#include "sample/plan.hpp"
#include "views/views.hpp"

namespace ringstat::python {
namespace {

using Sizes = std::vector<int>;
using OptionalIndex = std::optional<std::int64_t>;

// The texts of its parameters, any rates under the names of their sites, and any rule.
using GivenProcess =
    std::tuple<io::ProcessTexts, std::vector<std::pair<std::string, std::string>>, OptionalRule>;

std::vector<Process> processes_of(const GivenProcess& given, const OptionalNetwork& network,
                                  const Call& call) {
  const auto& [texts, by_site, rule] = given;
  std::vector<std::pair<std::string, Rational>> rates;
  rates.reserve(by_site.size());
  for (const auto& [site, rate] : by_site) rates.emplace_back(site, io::parse_exact(rate, "rates"));
  return io::processes_from(texts, network.value_or(Network()), call.options(),
                            rates.empty() ? nullptr : make_named_rates(rates, "rates"), rule);
}

template <class Result>
Entry entry_of(const Result& result) {
  Entry entry{io::record_of(result)};
  if constexpr (requires { result.tallies; }) entry.tallies = result.tallies;
  if constexpr (requires { result.run; })
    entry.tallies = result.run ? result.run->tallies : nullptr;
  return entry;
}

template <class Result>
Entries entries_of(const std::vector<Result>& results) {
  Entries entries;
  for (const Result& result : results) entries.all.push_back(entry_of(result));
  return entries;
}

template <class Result>
Entries delivered(Call& call, const Result& result) {
  call.deliver(result);
  return {{entry_of(result)}};
}

template <class Result>
Entries delivered(Call& call, const std::vector<Result>& results) {
  call.deliver(results);
  return entries_of(results);
}

Entries delivered(Call& call, const Comparisons& comparisons) {
  call.deliver(comparisons);
  return entries_of(comparisons.results);
}

Entries run_tree(Call& call, const Sizes& sizes, const Choice& weights, const OptionalRule& rule) {
  return delivered(call, make_trees({sizes, io::parse_weights(weights), rule}));
}

// Without sizes, only the generating function.
Entries run_table(Call& call, const OptionalNetwork& network, const Sizes& sizes,
                  const Choice& method, const Choice& weights, const Choice& geometry,
                  const Choice& N, const LongRun& long_run, bool has_time_limit,
                  const OptionalRule& rule, bool with_generating_function) {
  const auto [model, each_N] = io::weighted_model_of(weights, geometry, N);
  const TableRequest request{sizes, io::count_method_named(method), model,   long_run,
                             rule,  with_generating_function,       network, each_N};
  if (has_time_limit && !is_long_run(request))
    refuse("--time-limit has no meaning {}", kUnlessWalking);
  if (sizes.empty() && !network)
    return delivered(call, generating_function_for(request, call.options()));
  if (const ResultWriter* writer = call.writer()) writer->expect(request);
  Entries entries;
  const auto keep = [&](const ExactTable& table) {
    if (ResultWriter* writer = call.writer()) writer->write(table);
    entries.all.push_back(entry_of(table));
  };
  for_each_table(request, keep, call.options());
  call.finish();
  return entries;
}

Entries run_moments(Call& call, const Sizes& sizes, const std::vector<int>& orders,
                    const Choice& method, const Choice& weights, const Choice& geometry,
                    const Choice& N, const OptionalRule& rule) {
  const auto [model, each_N] = io::weighted_model_of(weights, geometry, N);
  const MomentsRequest request{sizes, orders, io::moment_method_named(method), model, rule, each_N};
  if (const ResultWriter* writer = call.writer()) writer->expect(request);
  return delivered(call, summarize_moments(request, call.options()));
}

Entries run_check(
    Call& call, const std::vector<std::string>& formulas, const Choice& file, const Sizes& sizes,
    bool sizes_go_on,
    const std::vector<std::tuple<std::string, std::int64_t, OptionalIndex>>& parameters,
    int largest_drawn, std::uint64_t seed, const OptionalRule& rule, bool with_proofs,
    double effort) {
  CheckRequest request{.sizes = sizes,
                       .sizes_go_on = sizes_go_on,
                       .largest_drawn = largest_drawn,
                       .seed = seed,
                       .rule = rule,
                       .effort = effort};
  for (const std::string& text : formulas) request.formulas.push_back({text});
  if (file) std::ranges::move(load_formulas(*file), std::back_inserter(request.formulas));
  for (const auto& [name, first, last] : parameters)
    request.parameters.push_back({name, first, last});
  const std::vector<CheckedFormula> results = check_formulas(request, call.options());
  if (!with_proofs) return delivered(call, results);
  if (ResultWriter* writer = call.writer()) writer->write_with_proofs(results);
  call.finish();
  return entries_of(results);
}

Entries run_guess(Call& call, const std::string& expression, const Sizes& sizes, bool sizes_go_on,
                  const OptionalRule& rule, double effort) {
  return delivered(call,
                   guess_formula({expression, sizes, sizes_go_on, rule, effort}, call.options()));
}

Entries run_guess_terms(Call& call, const std::string& list_or_path, bool is_a_path,
                        OptionalIndex first, const std::optional<std::string>& columns,
                        double effort) {
  const Terms terms =
      is_a_path ? load_terms(list_or_path, first, columns) : parse_terms(list_or_path, first);
  return delivered(call, guess_sequence(terms, call.options(), effort));
}

Entries run_verify(Call& call, int largest_walk, std::uint64_t seed, bool errata_only) {
  const PaperAudit audit = audit_paper({largest_walk, seed, errata_only}, call.options());
  call.deliver(audit);
  return entries_of(audit.claims);
}

Entries run_simulate(Call& call, const Sizes& sizes, const OptionalNetwork& network,
                     const GivenProcess& process, SimulationRequest request,
                     const std::vector<std::string>& measure, OptionalInt distances,
                     OptionalInt lags, const Choice& spacing, OptionalInt order,
                     OptionalInt snapshot_replicas, bool summary) {
  request.measure = io::measurements_named(measure, spacing);
  request.measure.distances = distances;
  request.measure.lags = lags;
  request.measure.order = order;
  request.measure.snapshot_replicas = snapshot_replicas;
  request.summary = summary;
  const std::vector<Process> models = processes_of(process, network, call);
  return delivered(call, simulate_each(at_sizes(models, sizes), request, call.options()));
}

Entries run_solve(Call& call, const Sizes& sizes, const OptionalNetwork& network,
                  const GivenProcess& process, OptionalInt digits, OptionalInt cap,
                  const Choice& max_memory, const std::vector<std::string>& measure, bool identify,
                  bool exact, const LongRun& long_run) {
  SolveRequest request{.digits = digits, .cap = cap, .identify = identify, .exact = exact};
  request.long_run = long_run;
  io::choose_solved_measurements(measure, request);
  if (max_memory) request.most_bytes = io::parse_bytes(*max_memory, "--max-memory");
  return delivered(call, solve_each(at_sizes(processes_of(process, network, call), sizes), request,
                                    call.options()));
}

Entries run_solve_large_rings(Call& call, OptionalInt front, OptionalInt cap,
                              const Choice& max_memory) {
  LargeRingRequest request{front, cap};
  if (max_memory) request.most_bytes = io::parse_bytes(*max_memory, "--max-memory");
  return delivered(call, bound_large_rings(request, call.options()));
}

Entries run_compare(Call& call, const Sizes& sizes, const GivenProcess& process,
                    SimulationRequest request, OptionalInt order) {
  request.measure.order = order;
  return delivered(call, compare_each(at_sizes(processes_of(process, {}, call), sizes), request,
                                      call.options()));
}

Entries run_compare_source(Call& call, const Source& source, const Choice& columns, OptionalInt L,
                           OptionalInt order) {
  const CompareRequest request = distributions_in(source, {columns, L}, order, call.options());
  return delivered(call, compare_models(request, call.options()));
}

Entries run_extrapolate(Call& call, const std::vector<Source>& sources, const Choice& columns,
                        int min_L, const std::string& quantity, const Choice& form, int order,
                        std::optional<double> exponent) {
  const bool is_power = io::names_power_law(form);
  const std::vector<SizePoint> points =
      points_in(sources, {columns, {}, min_L, quantity}, call.options());
  if (is_power) return delivered(call, fit_power_law(points, call.options()));
  return delivered(call, extrapolate(points, order, call.options(), exponent));
}

Entries run_predict(Call& call, const Sizes& sizes, const std::vector<Source>& sources,
                    const GivenProcess& process, const SimulationRequest& sampling,
                    const Sizes& sampled_sizes, OptionalInt min_L, bool summary) {
  return delivered(call, predict({sizes, tallies_in(sources), min_L, sampling, sampled_sizes,
                                  summary, processes_of(process, {}, call)},
                                 call.options()));
}

Entries run_merge(Call& call, const std::vector<Source>& sources) {
  const Merged merged = merge_tallies(tallies_in(sources), call.options());
  call.deliver(merged);
  return merged.tables.empty() ? entries_of(merged.simulations) : entries_of(merged.tables);
}

std::vector<std::pair<std::string, std::vector<std::string>>> run_regenerate(
    Call& call, const std::string& folder, bool check, bool all, const Choice& only) {
  std::vector<std::pair<std::string, std::vector<std::string>>> files;
  for (const RegeneratedFile& file : regenerate_data({folder, check, all, only}, call.options()))
    files.emplace_back(file.name, file.differences);
  return files;
}

}  // namespace

void define_commands(nb::module_& core) {
  const nb::call_guard<nb::gil_scoped_release> without_gil;
  core.def("tree", run_tree, without_gil);
  core.def("table", run_table, without_gil);
  core.def("moments", run_moments, without_gil);
  core.def(
      "limiting_moments",
      [](Call& call, const OptionalRule& rule) {
        return delivered(call, limiting_moments(rule.value_or(paper_rule()), call.options()));
      },
      without_gil);
  core.def("check", run_check, without_gil);
  core.def("guess", run_guess, without_gil);
  core.def("guess_terms", run_guess_terms, without_gil);
  core.def("verify", run_verify, without_gil);
  core.def("simulate", run_simulate, without_gil);
  core.def("solve", run_solve, without_gil);
  core.def("solve_large_rings", run_solve_large_rings, without_gil);
  core.def("names_infinity", [](const std::string& text) { return io::names_infinity(text); });
  core.def("compare", run_compare, without_gil);
  core.def("compare_source", run_compare_source, without_gil);
  core.def("extrapolate", run_extrapolate, without_gil);
  core.def("predict", run_predict, without_gil);
  core.def("merge", run_merge, without_gil);
  core.def("regenerate", run_regenerate, without_gil);
  core.def("load", load, without_gil);
  core.def(
      "load_graph",
      [](const Call& call, const std::string& path, const Choice& format, bool is_directed) {
        return Network{
            .graph = load_graph(path, call.options(), io::graph_format_named(format), is_directed)};
      },
      without_gil);
  core.def(
      "make_graph",
      [](const Call& call, decltype(EdgeList::edges) edges, std::vector<std::string> lone_sites) {
        return Network{.graph =
                           make_graph({std::move(edges), std::move(lone_sites)}, call.options())};
      },
      without_gil);
  core.def("load_rule", load_rule, without_gil);
  core.def(
      "rules", [](Call& call, const Choice& name) { return delivered(call, shipped_rules(name)); },
      without_gil);
  core.def(
      "symbolic_moments",
      [](Call& call, const std::vector<int>& orders, bool central) {
        return delivered(call, symbolic_moments(orders, central));
      },
      without_gil);
  core.def(
      "write_classes",
      [](Call& call, const Sizes& sizes, OptionalInt minima, const Choice& weights,
         const OptionalRule& rule, std::optional<std::uint64_t> random, std::uint64_t seed) {
        call.deliver(ClassList{sizes, minima, io::parse_weights(weights), rule, random, seed});
      },
      without_gil);
  core.def(
      "report",
      [](Call& call, const std::string& folder, bool full) {
        write_report(folder, full, call.options());
      },
      without_gil);
}

}  // namespace ringstat::python
