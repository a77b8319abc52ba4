// The limits that a container or a batch system sets through Linux's control groups, v1 or v2.
#pragma once

#include <algorithm>
#include <filesystem>

#include "os/os.hpp"

namespace ringstat::os {

template <class Number>
void tighten(std::optional<Number>& limit, Number value) {
  limit = std::min(limit.value_or(value), value);
}

/// The tightest limits of this process's groups and their ancestors. A quota of CPU time is rounded
/// up to whole cores. `root` holds proc/ and sys/.
[[nodiscard]] Limits control_group_limits(const std::filesystem::path& root = "/");

}  // namespace ringstat::os
