// ringstat._core: keywords to a request, and a result to its fields. ringstat/_core.pyi has the
// types.
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <ringstat/documents.hpp>

#include "call.hpp"
#include "conversion.hpp"
#include "counting/tables.hpp"
#include "input/choices.hpp"
#include "input/source.hpp"
#include "input/values.hpp"
#include "jobs/pools.hpp"
#include "model/refuse.hpp"
#include "output/overwriting.hpp"
#include "views/audit.hpp"
#include "views/check.hpp"
#include "views/comparison.hpp"
#include "views/exact_table.hpp"
#include "views/extrapolation.hpp"
#include "views/moments.hpp"
#include "views/simulation.hpp"
#include "views/solution.hpp"
#include "views/tree.hpp"

namespace ringstat::python {
namespace {

namespace nb = nanobind;
using io::Choice;
using Sizes = std::vector<int>;
using OptionalCount = std::optional<std::uint64_t>;
using OptionalInt = std::optional<int>;

// nanobind cannot hold a pointer to a constant.
struct TalliesHandle {
  SharedTallies tallies;
};

struct ClassIterator {
  ClassCursor cursor;
  std::optional<LegWeights> weights;
};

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
Entries delivered(Call& call, const std::vector<Result>& results) {
  call.deliver(results);
  return entries_of(results);
}

Entries delivered(Call& call, const Comparisons& comparisons) {
  call.deliver(comparisons);
  return entries_of(comparisons.results);
}

Entries run_tree(Call& call, const Sizes& sizes, const Choice& weights) {
  std::vector<Tree> trees;
  for (const int L : sizes) trees.push_back(make_tree(L, io::parse_weights(weights)));
  return delivered(call, trees);
}

Entries run_table(Call& call, const Sizes& sizes, const Choice& method, const Choice& weights,
                  const Choice& model, int N, const LongRun& long_run, bool has_time_limit) {
  const TableRequest request{sizes, io::count_method_named(method),
                             io::weighted_model_of(io::parse_weights(weights), model, N), long_run};
  if (has_time_limit && !is_long_run(request))
    refuse("--time-limit has no meaning except with --method walk, on the paper's model");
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
                    const Choice& method, const Choice& weights, const Choice& model, int N) {
  const MomentsRequest request{sizes, orders, io::moment_method_named(method),
                               io::weighted_model_of(io::parse_weights(weights), model, N)};
  if (const ResultWriter* writer = call.writer()) writer->expect(request);
  return delivered(call, summarize_moments(request, call.options()));
}

Entries run_check(
    Call& call, const std::vector<std::string>& formulas, const Choice& file, const Sizes& sizes,
    bool sizes_go_on,
    const std::vector<std::tuple<std::string, std::int64_t, std::int64_t>>& parameters,
    int largest_drawn, std::uint64_t seed) {
  CheckRequest request{
      .sizes = sizes, .sizes_go_on = sizes_go_on, .largest_drawn = largest_drawn, .seed = seed};
  for (const std::string& text : formulas) request.formulas.push_back({text});
  if (file) std::ranges::move(load_formulas(*file), std::back_inserter(request.formulas));
  for (const auto& [name, first, last] : parameters)
    request.parameters.push_back({name, first, last});
  return delivered(call, check_formulas(request, call.options()));
}

Entries run_verify(Call& call, int largest_walk, std::uint64_t seed, bool errata_only) {
  const PaperAudit audit = audit_paper({largest_walk, seed, errata_only}, call.options());
  call.deliver(audit);
  return entries_of(audit.claims);
}

Entries run_simulate(Call& call, const Sizes& sizes, SimulationRequest request,
                     const std::vector<std::string>& measure, OptionalInt distances,
                     OptionalInt lags, const Choice& spacing, OptionalInt order, bool summary) {
  request.measure = io::measurements_named(measure, spacing);
  request.measure.distances = distances;
  request.measure.lags = lags;
  request.measure.order = order;
  request.summary = summary;
  return delivered(call, simulate_sizes(sizes, request, call.options()));
}

Entries run_solve(Call& call, const Sizes& sizes, OptionalInt digits, OptionalInt cap,
                  const Choice& max_memory) {
  SolveRequest request{.digits = digits, .cap = cap};
  if (max_memory) request.most_bytes = io::parse_bytes(*max_memory, "--max-memory");
  return delivered(call, solve_sizes(sizes, request, call.options()));
}

Entries run_compare(Call& call, const Sizes& sizes, SimulationRequest request, OptionalInt order) {
  request.measure.order = order;
  return delivered(call, sample_and_compare(sizes, request, call.options()));
}

Entries run_compare_source(Call& call, const Source& source, const Choice& columns, OptionalInt L,
                           OptionalInt order) {
  const CompareRequest request = distributions_in(source, {columns, L}, order, call.options());
  return delivered(call, compare_models(request, call.options()));
}

Entries run_extrapolate(Call& call, const std::vector<Source>& sources, const Choice& columns,
                        int min_L, int order) {
  const Extrapolation result =
      extrapolate(points_in(sources, {.columns = columns, .min_L = min_L}, call.options()), order,
                  call.options());
  call.deliver(result);
  return {{entry_of(result)}};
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

void define_commands(nb::module_& core) {
  const nb::call_guard<nb::gil_scoped_release> without_gil;
  core.def("tree", run_tree, without_gil);
  core.def("table", run_table, without_gil);
  core.def("moments", run_moments, without_gil);
  core.def("check", run_check, without_gil);
  core.def("verify", run_verify, without_gil);
  core.def("simulate", run_simulate, without_gil);
  core.def("solve", run_solve, without_gil);
  core.def("compare", run_compare, without_gil);
  core.def("compare_source", run_compare_source, without_gil);
  core.def("extrapolate", run_extrapolate, without_gil);
  core.def("merge", run_merge, without_gil);
  core.def("regenerate", run_regenerate, without_gil);
  core.def("load", load, without_gil);
  core.def(
      "symbolic_moments",
      [](Call& call, const std::vector<int>& orders, bool central) {
        return delivered(call, symbolic_moments(orders, central));
      },
      without_gil);
  core.def(
      "write_classes",
      [](Call& call, const Sizes& sizes, OptionalInt minima, const Choice& weights) {
        call.deliver(ClassList{sizes, minima, io::parse_weights(weights)});
      },
      without_gil);
  core.def(
      "report",
      [](Call& call, const std::string& folder, bool full) {
        write_report(folder, full, call.options());
      },
      without_gil);
}

void define_requests(nb::module_& core) {
  const nb::class_<LongRun> long_run_type(core, "LongRun");
  core.def("long_run", [](const Choice& shard, const Choice& checkpoint, double seconds) {
    return LongRun{shard ? io::parse_shard(*shard) : Shard(), checkpoint, seconds};
  });
  const nb::class_<SimulationRequest> request_type(core, "SimulationRequest");
  core.def("simulation_request",
           [](int N, const Choice& blocked, const Choice& increments, std::optional<double> shape,
              OptionalCount replicas, OptionalCount steps, OptionalCount burn_in,
              std::uint64_t seed, std::optional<double> precision, const LongRun& long_run) {
             return SimulationRequest{io::process_of(N, blocked, increments, shape),
                                      replicas,
                                      steps,
                                      burn_in,
                                      seed,
                                      precision,
                                      {},
                                      long_run};
           });
  core.def("parse_list", [](const std::string& text, const std::string& flag) {
    const io::IntList list = io::parse_open_list(text, flag);
    return std::pair(list.values, list.goes_on);
  });
  core.def("refuse_overwriting", io::refuse_overwriting);
}

void define_call(nb::module_& core) {
  nb::class_<Call>(core, "Call")
      .def(nb::init<int, std::string, std::optional<double>>())
      .def("write_to",
           [](Call& call, const std::string& command, const Choice& file, const Choice& format,
              const std::string& usual_format, const Choice& plot, bool keeps_text) {
             call.write_to(command, {file, format, usual_format, plot}, keeps_text);
           })
      .def("interrupt", &Call::interrupt)
      .def("progress", &Call::progress)
      .def("take_messages",
           [](Call& call) {
             nb::list messages;
             for (const auto& [is_warning, text] : call.take_messages())
               messages.append(nb::make_tuple(is_warning, text_to_python(text)));
             return messages;
           })
      .def("take_text", [](Call& call) {
        const std::string text = call.take_text();
        return nb::bytes(text.data(), text.size());
      });
}

std::optional<TalliesHandle> handle_of(const SharedTallies& tallies) {
  return tallies ? std::optional(TalliesHandle{tallies}) : std::nullopt;
}

std::optional<TalliesHandle> tallies_at(const Source& source, int L) {
  if (!source.tallies) return {};
  std::vector<Part> parts;
  std::ranges::copy_if(source.tallies->parts, std::back_inserter(parts), [&](const Part& part) {
    return part.parameters.at("L") == std::to_string(L);
  });
  return handle_of(parts.empty() ? nullptr : shared_tallies(std::move(parts)));
}

void define_results(nb::module_& core) {
  nb::class_<TalliesHandle>(core, "Tallies")
      .def("__getstate__",
           [](const TalliesHandle& handle) {
             const std::string bytes = encoded(*handle.tallies);
             return nb::bytes(bytes.data(), bytes.size());
           })
      .def("__setstate__", [](TalliesHandle& handle, const nb::bytes& bytes) {
        new (&handle) TalliesHandle{decoded({bytes.c_str(), bytes.size()})};
      });
  nb::class_<Entries>(core, "Entries").def("fields", [](const Entries& entries) {
    nb::list all;
    for (const auto& [fields, tallies] : entries.all)
      all.append(nb::make_tuple(to_python(fields), handle_of(tallies)));
    return all;
  });
  nb::class_<Source>(core, "Source")
      .def("saved_text",
           [](const Source& source) {
             return source.contents->document ? Choice(source.contents->text) : std::nullopt;
           })
      .def("tallies_at", tallies_at);
  core.def("source_from", [](const std::string& name, const nb::dict& fields,
                             const std::optional<TalliesHandle>& handle) {
    return source_from(name, fields, handle ? handle->tallies : nullptr);
  });
  core.def("exact_to_text", [](const nb::int_& top, const nb::int_& bottom) {
    return to_text(exact_from(top, bottom));
  });
  core.def("exact_from_text", [](const std::string& text) {
    return to_python(io::parse_exact(text, "a saved number"));
  });
}

void define_classes(nb::module_& core) {
  nb::class_<ClassIterator>(core, "ClassIterator")
      .def("next", [](ClassIterator& classes) -> nb::object {
        const RingClass* branch = classes.cursor.next();
        if (branch == nullptr) return nb::none();
        io::Record fields = io::record("word", branch->word).with("p", branch->p);
        if (classes.weights) fields.add("weight", class_weight(*branch, *classes.weights));
        return to_python(fields);
      });
  core.def("classes", [](int L, OptionalInt minima, const Choice& weights) {
    return ClassIterator{ClassCursor(L, minima), io::parse_weights(weights)};
  });
}

}  // namespace
}  // namespace ringstat::python

NB_MODULE(_core,
          core) {  // NOLINT(performance-unnecessary-value-param): it is nanobind's signature.
  using namespace ringstat::python;
  const nb::exception<ringstat::InputError> refusal(core, "InputError", PyExc_ValueError);
  refusal.attr("__module__") = "ringstat";
  refusal.attr("__doc__") = "Input that ringstat refuses. The message names the cause.";
  core.attr("version") = std::string(ringstat::version());
  define_call(core);
  define_requests(core);
  define_results(core);
  define_classes(core);
  define_commands(core);
}
