#include "jobs/job.hpp"

#include <fmt/core.h>

namespace ringstat {

std::string first_difference(const Parameters& found, const Parameters& wanted) {
  const auto value = [](const Parameters& parameters, const std::string& name) {
    const auto entry = parameters.find(name);
    return entry == parameters.end() ? "none" : entry->second;
  };
  Parameters both = found;
  both.insert(wanted.begin(), wanted.end());
  // A different command explains every other difference.
  const bool same_command = value(found, "command") == value(wanted, "command");
  for (const auto& [name, unused] : both) {
    if ((same_command || name == "command") && value(found, name) != value(wanted, name)) {
      return fmt::format("{} {}, not {}", name, value(found, name), value(wanted, name));
    }
  }
  return {};
}

std::string Shard::name() const { return fmt::format("{}/{}", index, count); }

}  // namespace ringstat
