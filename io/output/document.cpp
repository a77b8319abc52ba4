#include "output/document.hpp"

#include <fmt/format.h>

#include <utility>

#include "base/refuse.hpp"
#include "jobs/pools.hpp"
#include "output/json_writer.hpp"
#include "sample/estimates.hpp"

namespace ringstat::io {
namespace {

std::string format_for(std::string_view command, const Destination& destination) {
  const std::vector<std::string_view> formats = formats_of(command);
  if (formats.empty()) refuse("there is no command '{:.40}' with results to write", command);
  const std::string extension = destination.file.value_or("").extension().string();
  for (const std::string_view format : formats) {
    if (!destination.format &&
        extension == (format == "latex" ? ".tex" : fmt::format(".{}", format)))
      return std::string(format);
  }
  return std::string(formats[place_of(destination.format.value_or(destination.usual_format),
                                      "--format", formats)]);
}

// Text, because JSON readers round integers past 2^53.
std::string counts_text(TallyKey key, const Counts& counts) {
  std::string text = fmt::format("{} {} {}", key.kind, key.index, counts.begin_index());
  std::size_t next = counts.begin_index();
  counts.for_each([&](std::size_t index, Count count) {
    for (; next < index; ++next) text += " 0";
    fmt::format_to(std::back_inserter(text), " {}", count);
    ++next;
  });
  return text;
}

Record tally_record(Tally tally) {
  std::vector<std::pair<TallyKey, Counts>> lines;
  for (auto& [key, counts] : tally) lines.emplace_back(key, std::move(counts));
  return stream_of(std::move(lines),
                   [](const auto& line) { return counts_text(line.first, line.second); });
}

Record part_record(const Part& whole) {
  // The counts of drift have fields of their own, so that the other fields and their checksum stay
  // readable by version 1.0.
  Part part = whole;
  Tally drift;
  for (const auto& [key, counts] : whole.tally) {
    if (!is_walk(whole) && is_drift_key(key)) drift.insert(part.tally.extract(key));
  }
  Record parameters = Record::object();
  for (const auto& [name, value] : part.parameters) parameters.add(name, value);
  Record fields =
      record("parameters", std::move(parameters))
          .with("items", part.items)
          .with("length", std::to_string(part.length))
          .with("shards", list_of(part.shards, [](Shard shard) { return name_of(shard); }))
          .with("finished", part.finished)
          .with("checksum", checksum(part));
  fields.add("tally", tally_record(std::move(part.tally)));
  if (drift.empty()) return fields;
  return std::move(fields)
      .with("drift", tally_record(std::move(drift)))
      .with("drift_checksum", checksum(whole));
}

}  // namespace

Document::Document(std::string_view command, const Destination& destination,
                   const RunOptions& options)
    : control(control_for(options)),
      out(destination.sink, destination.colour),
      command_(command),
      format_(format_for(command, destination)),
      ranks_(destination.ranks) {
  if (destination.file) out.redirect(destination.file->string());
}

bool Document::begin_result() {
  const bool is_first = !std::exchange(has_results_, true);
  if (!is("json")) return is_first;
  if (is_first)
    out.print("{{\n  \"schema\": \"{}\",\n  \"command\": \"{}\",\n  \"results\": [", kSchema,
              command_);
  out.write(is_first ? "\n    " : ",\n    ");
  return is_first;
}

void Document::keep(const SharedTallies& tallies) {
  if (tallies && is("json")) tallies_.push_back(tallies);
}

void Document::commit() {
  if (is("json") && has_results_) {
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start_;
    Record run = record("version", version())
                     .with("seconds", elapsed.count())
                     .with("threads", control.threads)
                     .with("isa", name_of(control.isa));
    if (ranks_ > 1) run.add("ranks", ranks_);
    out.write("\n  ],\n  \"run\": ");
    write_json(run, 1, out);
    Record::List parts;
    for (const SharedTallies& tallies : tallies_)
      std::ranges::transform(tallies->parts, std::back_inserter(parts), part_record);
    if (!parts.empty()) {
      out.write(",\n  \"parts\": ");
      write_json(std::move(parts), 1, out);
    }
    out.write("\n}\n");
  }
  if (has_results_ || !out.is_empty()) out.commit();
}

}  // namespace ringstat::io
