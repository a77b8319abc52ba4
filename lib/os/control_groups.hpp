// The limits that a container or a batch system sets through Linux's control groups, v1 or v2.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

namespace ringstat {

/// Each is empty if no group sets it.
struct GroupLimits {
  std::optional<int> cores{};  ///< The quota of CPU time, rounded up to whole cores.
  std::optional<std::uint64_t> bytes{};
};

/// The tightest limits of this process's groups and their ancestors. `root` holds proc/ and sys/.
[[nodiscard]] GroupLimits control_group_limits(const std::filesystem::path& root = "/");

}  // namespace ringstat
