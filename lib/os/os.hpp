// All that ringstat asks of the system beyond POSIX. linux.cpp answers on Linux, and portable.cpp
// elsewhere. The CMake option RINGSTAT_PORTABLE chooses the second on Linux too.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

/// Marks a pointer to a function that the loader is to call before it starts any shared library.
/// Where it cannot, the function is not called.
#ifdef RINGSTAT_PORTABLE
#define RINGSTAT_CALL_BEFORE_LIBRARIES [[maybe_unused]]
#else
#define RINGSTAT_CALL_BEFORE_LIBRARIES [[gnu::used, gnu::section(".preinit_array")]]
#endif

namespace ringstat::os {

/// Each is empty if nothing sets it.
struct Limits {
  std::optional<int> cores{};
  std::optional<std::uint64_t> bytes{};
};

/// What this process may use of the machine, as far as the system tells. Linux tells of the
/// processor affinity, the control groups of a container or batch job, and the memory that is free.
[[nodiscard]] Limits limits();

/// Asks the C library to keep at most so many heaps for threads.
void limit_heaps(int count);

/// Asks for huge pages, where there are any, for memory that has not been touched yet. They take
/// fewer faults, and fewer misses of the TLB.
void advise_huge_pages(void* begin, std::size_t bytes);

/// The environment variables, as posix_spawn takes them.
[[nodiscard]] char** environment();

}  // namespace ringstat::os
