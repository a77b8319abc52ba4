// A simulation as fields.
#include "views/simulation.hpp"

#include "sample/estimates.hpp"
#include "views/model_columns.hpp"

namespace ringstat::io {
namespace {

// Also as text, because JSON readers round integers past 2^53.
Record with_seed(Record fields, std::optional<std::uint64_t> seed) {
  return std::move(fields)
      .with("seed", seed)
      .with("seed_exact", seed ? Record(Rational(*seed)) : Record());
}

Record drift_record(const Drift& drift) {
  return record("found", drift.found)
      .with("u", drift.u)
      .with("width2", drift.squared_width)
      .with("p_value", drift.p_value)
      .with("burn_in_to_try", drift.burn_in_to_try);
}

Record law_record(const Simulation& result) {
  const std::vector<std::size_t> updates = possible_updates(result);
  std::vector<std::tuple<std::size_t, Estimate, double>> shares;
  shares.reserve(updates.size());
  const bool has_f = result.mean_field.has_value();
  for (const std::size_t p : updates)
    shares.emplace_back(p, result.g[p], has_f ? result.mean_field->f[p] : 0);
  return stream_of(std::move(shares), [has_f](const auto& share) {
    const auto& [p, g, f] = share;
    Record fields = record("p", p).with(g);
    if (has_f) fields.add("f", f);
    return fields;
  });
}

}  // namespace

Record with_process(Record fields, const Process& process) {
  for (const ProcessParameter& parameter : process_parameters()) {
    if (!parameter.applies_to(process)) continue;
    std::visit([&](const auto& value) { fields.add(parameter.keyword(), value); },
               parameter.member.get(process));
  }
  return fields;
}

Record record_of(const Simulation& result) {
  const Process& process = result.process;
  Record fields = with_process(process_record(process), process);
  fields = std::move(fields)
               .with("replicas", result.replicas)
               .with("steps", result.steps)
               .with("burn_in", result.burn_in);
  fields = with_seed(std::move(fields),
                     result.runs.size() == 1 ? std::optional(result.runs[0].seed) : std::nullopt)
               .with("equilibrated", result.equilibrated)
               .with("drift", result.drift ? drift_record(*result.drift) : Record())
               .with("complete", result.complete)
               .with("u", result.u)
               .with("variance", result.variance)
               .with("cumulants", indexed_estimates(result.cumulants, "n", 1));
  if (!result.g.empty()) fields.add("g", law_record(result));
  if (result.runs.size() > 1) {
    fields.add("runs", list_of(result.runs, [](const SampledRun& run) {
                 return with_seed(Record::object(), run.seed)
                     .with("replicas", run.replicas)
                     .with("steps", run.steps)
                     .with("burn_in", run.burn_in);
               }));
  }
  if (const auto& field = result.mean_field)
    fields.add("mean_field", record("u", field->u).with("variance", field->variance));
  if (process.rule) fields.add("depends_on_start", result.depends_on_start);
  add_measured_fields(result.measured, fields);
  return fields;
}

}  // namespace ringstat::io
