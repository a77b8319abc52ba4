// ringstat._core and the types that it lends to Python. ringstat/_core.pyi describes them.
#include "base/numbers.hpp"
#include "call.hpp"
#include "commands.hpp"
#include "conversion.hpp"
#include "input/choices.hpp"
#include "input/source.hpp"
#include "input/values.hpp"
#include "jobs/pools.hpp"
#include "output/output.hpp"
#include "rules/moves.hpp"
#include "sample/plan.hpp"
#include "views/classes.hpp"
#include "views/views.hpp"

namespace ringstat::python {
namespace {

using OptionalCount = std::optional<std::uint64_t>;

// nanobind cannot hold a pointer to a constant.
struct TalliesHandle {
  SharedTallies tallies;
};

void define_requests(nb::module_& core) {
  const nb::class_<LongRun> long_run_type(core, "LongRun");
  core.def("long_run", [](const Choice& shard, const Choice& checkpoint, double seconds) {
    return LongRun{shard ? io::parse_shard(*shard) : Shard(), checkpoint, seconds};
  });
  const nb::class_<SimulationRequest> request_type(core, "SimulationRequest");
  core.def("simulation_request",
           [](OptionalCount replicas, OptionalCount steps, OptionalCount burn_in,
              std::uint64_t seed, std::optional<double> precision, const LongRun& long_run) {
             return SimulationRequest{{}, replicas, steps, burn_in, seed, precision, {}, long_run};
           });
  core.def("process_parameters", [] {
    constexpr std::array kKinds = {"whole", "real", "choice", "flag", "rates"};
    nb::list rows;
    for (const ProcessParameter& parameter : process_parameters()) {
      rows.append(nb::make_tuple(std::string(parameter.name), parameter.keyword(),
                                 kKinds.at(static_cast<std::size_t>(parameter.member.kind))));
    }
    return rows;
  });
  const nb::class_<Network> network_type(core, "Network");
  core.def("lattice", [](const std::string& name) { return Network{io::lattice_named(name)}; });
  const nb::class_<Rule> rule_type(core, "Rule");
  using Texts = std::map<std::string, std::string>;
  using Moves = std::vector<std::tuple<std::string, std::string, std::string>>;
  using Amounts = std::map<std::string, int>;
  core.def("rule",
           [](const std::string& letters, bool ring, const Texts& follows, const Choice& first,
              const Choice& last, const Amounts& count, const std::vector<std::string>& forbid,
              const Texts& weights, const Amounts& balance, OptionalInt floor, OptionalInt ceiling,
              OptionalInt end, const Choice& pattern, const Moves& moves, const Choice& start) {
             Rule rule{letters, ring,    follows, first,   last, count,  forbid,
                       {},      balance, floor,   ceiling, end,  pattern};
             for (const auto& [factor, weight] : weights)
               rule.weights[factor] = io::parse_exact(weight, "weights");
             for (const auto& [from, to, rate] : moves)
               rule.moves.push_back({from, to, io::parse_exact(rate, "moves")});
             rule.start = start;
             static_cast<void>(CheckedRule(rule));
             if (!moves.empty() || start) static_cast<void>(CheckedMoves(rule));
             return rule;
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
      .def("take_messages", &Call::take_messages)
      .def("take_text", [](Call& call) {
        const std::string text = call.take_text();
        return nb::bytes(text.data(), text.size());
      });
}

std::optional<TalliesHandle> handle_of(const SharedTallies& tallies) {
  return tallies ? std::optional(TalliesHandle{tallies}) : std::nullopt;
}

// The file of a sweep has several processes at one size.
bool may_be_of(const Part& part, const nb::dict& fields) {
  if (is_walk(part)) return true;
  const Process process = process_from(part.parameters);
  const auto own = nb::borrow<nb::dict>(
      to_python(io::with_process(record("network", process.network_name()), process)));
  bool agrees = true;
  for (const auto& [key, value] : own)
    agrees = agrees && (!fields.contains(key) || value.equal(fields[key]));
  return agrees;
}

std::optional<TalliesHandle> tallies_at(const Source& source, const std::vector<int>& sizes,
                                        const nb::dict& fields) {
  if (!source.tallies) return {};
  std::vector<Part> parts;
  std::ranges::copy_if(source.tallies->parts, std::back_inserter(parts), [&](const Part& part) {
    return std::ranges::count(sizes, std::stoi(part.parameters.at("L"))) > 0 &&
           may_be_of(part, fields);
  });
  if (parts.empty()) return {};
  return handle_of(shared_tallies(std::move(parts)));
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
  core.def("exact_from_text", [](const std::string& text, const std::string& name) {
    return to_python(io::parse_exact(text, name));
  });
}

void define_classes(nb::module_& core) {
  nb::class_<io::ListedClasses>(core, "ClassIterator")
      .def("next", [](io::ListedClasses& classes) -> nb::object {
        const RuleWord* branch = classes.next();
        if (branch == nullptr) return nb::none();
        Record fields = record("word", branch->word).with("p", branch->p);
        if (classes.has_weights()) fields.add("weight", branch->weight);
        return to_python(fields);
      });
  core.def("classes", [](int L, OptionalInt minima, const Choice& weights, const OptionalRule& rule,
                         std::optional<std::uint64_t> random, std::uint64_t seed) {
    return io::ListedClasses({{L}, minima, io::parse_weights(weights), rule, random, seed}, L);
  });
}

}  // namespace
}  // namespace ringstat::python

// NOLINTNEXTLINE(performance-unnecessary-value-param): it is nanobind's signature.
NB_MODULE(_core, core) {
  using namespace ringstat::python;
  const nb::exception<ringstat::InputError> refusal(core, "InputError", PyExc_ValueError);
  refusal.attr("__module__") = "ringstat";
  refusal.attr("__doc__") = "Input that ringstat refuses. The message names the cause.";
  // Unlike nanobind's own translation, this takes a message that is not all UTF-8.
  nb::register_exception_translator(
      [](const std::exception_ptr& error, void* refusal_type) {
        try {
          std::rethrow_exception(error);
        } catch (const ringstat::InputError& cause) {
          PyErr_SetObject(static_cast<PyObject*>(refusal_type),
                          nb::cast(std::string(cause.what())).ptr());
        } catch (const ringstat::Stopped& stop) {
          PyErr_SetString(PyExc_TimeoutError, stop.what());
        }
      },
      refusal.ptr());
  core.attr("version") = std::string(ringstat::version());
  core.attr("most_replicas") = ringstat::kMostReplicas;
  core.attr("most_steps") = ringstat::kMostSteps;
  core.attr("measurement_names") = fmt::format("{}", fmt::join(ringstat::measurement_names(), "|"));
  define_call(core);
  define_requests(core);
  define_results(core);
  define_classes(core);
  define_commands(core);
}
