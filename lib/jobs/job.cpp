#include "jobs/job.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ringstat {

std::string Change::text() const { return fmt::format("{} {}, not {}", name, before, after); }

std::vector<Change> changes_between(const Parameters& before, const Parameters& after) {
  const auto value = [](const Parameters& parameters, const std::string& name) {
    const auto entry = parameters.find(name);
    return entry == parameters.end() ? "none" : entry->second;
  };
  Parameters both = before;
  both.insert(after.begin(), after.end());
  std::vector<Change> changes;
  for (const auto& [name, unused] : both) {
    if (value(before, name) != value(after, name))
      changes.push_back({name, value(before, name), value(after, name)});
  }
  return changes;
}

std::string first_difference(const Parameters& found, const Parameters& wanted) {
  const std::vector<Change> changes = changes_between(found, wanted);
  if (changes.empty()) return {};
  // A different command explains every other difference.
  const auto command = std::ranges::find(changes, "command", &Change::name);
  return (command != changes.end() ? *command : changes.front()).text();
}

std::string name_of(Shard shard) { return fmt::format("{}/{}", shard.index, shard.count); }

}  // namespace ringstat
