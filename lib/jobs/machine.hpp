// What this process may use of the machine, within the limits of its container or batch job.
#pragma once

#include <cstdint>

namespace ringstat {

[[nodiscard]] int usable_cores();

/// In bytes.
[[nodiscard]] std::uint64_t available_memory();

}  // namespace ringstat
