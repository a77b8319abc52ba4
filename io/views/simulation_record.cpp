// A simulation as fields.
#include "views/simulation.hpp"

#include "model/updates.hpp"
#include "sample/plan.hpp"
#include "views/network.hpp"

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

Record named_record(const NamedEstimates& estimates) {
  Record fields = Record::object();
  for (const auto& [name, estimate] : estimates) fields.add(name, estimate);
  return fields;
}

Record with_spread(Record fields, const TimeAverage& average) {
  return std::move(fields).with("mean", average.mean).with("spread", average.spread);
}

void add_series(Record& fields, const Series& series) {
  fields.add("series", list_of(series.points, [](const SeriesPoint& point) {
               return record("t", point.t)
                   .with("u", point.u)
                   .with("width2", point.squared_width)
                   .with("G", list_of(point.G, [](const auto& share) {
                           return record("p", share.first).with(share.second);
                         }));
             }));
  const PaperAverages& paper = series.paper_spread;
  fields.add("paper_spread", record("u", with_spread(Record::object(), paper.u))
                                 .with("G", list_of(paper.G, [](const auto& share) {
                                         return with_spread(record("p", share.first), share.second);
                                       })));
}

void add_measurements(Record& fields, const Measurements& measured) {
  if (measured.sites) {
    fields.add("legs", named_record(legs_of(*measured.sites)));
    fields.add("densities", named_record(densities_of(*measured.sites)));
  }
  if (measured.slope_correlations)
    fields.add("slope_correlations",
               indexed_estimates(*measured.slope_correlations, "distance", 1));
  if (const auto& found = measured.autocorrelation) {
    fields.add("autocorrelation", indexed_estimates(found->by_lag, "lag", 0));
    fields.add("integrated_time", found->integrated_time);
    fields.add("integrated_time_from_replicas", found->time_from_replicas);
  }
  if (measured.transitions) {
    fields.add("transitions", list_of(*measured.transitions, [](const Transition& step) {
                 return record("from", step.from).with("to", step.to).with(step.probability);
               }));
  }
  if (const auto& classes = measured.classes) {
    fields.add("classes", list_of(*classes, [&](const ClassFrequency& one) {
                 return record("word", one.word)
                     .with("p", one.p)
                     .with(one.frequency)
                     .with("mean_field", 1 / static_cast<double>(classes->size()));
               }));
  }
  if (measured.squared_width) fields.add("width2", *measured.squared_width);
  if (measured.snapshots) {
    fields.add("snapshots", list_of(*measured.snapshots, [](const Snapshot& snapshot) {
                 return record("t", snapshot.t).with("heights", snapshot.heights);
               }));
  }
  if (measured.series) add_series(fields, *measured.series);
}

}  // namespace

std::vector<std::size_t> possible_updates(const Simulation& result) {
  std::vector<std::size_t> possible;
  if (!result.process.is_plain_ring()) {
    for (std::size_t p = 1; p < result.g.size(); ++p) {
      if (result.g[p].value > 0) possible.push_back(p);
    }
    return possible;
  }
  const auto L = static_cast<std::size_t>(result.process.L);
  const auto most = static_cast<std::size_t>(most_updates(result.process.L, result.process.N));
  for (std::size_t p = result.process.N == 1 ? 1 : 0; p < result.g.size(); ++p) {
    if (p <= most || p == L) possible.push_back(p);  // Only the flat start has p = L.
  }
  return possible;
}

Record indexed_estimates(const std::vector<Estimate>& estimates, const char* key, int first) {
  return list_of(estimates,
                 [&](const Estimate& estimate) { return record(key, first++).with(estimate); });
}

Record with_process(Record fields, const Process& process) {
  for (const ProcessParameter& parameter : process_parameters()) {
    if (!parameter.applies_to(process)) continue;
    std::visit([&](const auto& value) { fields.add(parameter.keyword(), value); },
               parameter.member.get(process));
  }
  return fields;
}

NamedEstimates legs_of(const MeasuredSites& sites) {
  return {{"AD", sites.AD}, {"CD", sites.CD}, {"DA", sites.DA}, {"BA", sites.BA}};
}

NamedEstimates densities_of(const MeasuredSites& sites) {
  return {{"A", sites.A}, {"B", sites.B}, {"C", sites.C}, {"D", sites.D}};
}

Record record_of(const Simulation& result) {
  const Process& process = result.process;
  Record fields =
      with_process(network_record(process.network, process.L, process.network_name()), process);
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
  if (!result.g.empty()) {
    fields.add("g", list_of(possible_updates(result), [&](std::size_t p) {
                 Record share = record("p", p).with(result.g[p]);
                 if (result.mean_field) share.add("f", result.mean_field->f[p]);
                 return share;
               }));
  }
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
  add_measurements(fields, result.measured);
  return fields;
}

}  // namespace ringstat::io
