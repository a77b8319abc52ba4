#include "jobs/machine.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <limits>
#include <sstream>

namespace ringstat {
namespace {

constexpr int kAnyCount = std::numeric_limits<int>::max();

// OMP_NUM_THREADS may be a list, such as "4,2", of which the outermost level comes first.
std::optional<int> count_in_variable(const char* name) {
  const char* value = std::getenv(name);
  std::istringstream text(value != nullptr ? value : "");
  int count = 0;
  char next = ',';
  if (!(text >> count) || count < 1 || (text >> next && next != ',')) return {};
  return count;
}

}  // namespace

int default_threads(const os::Limits& limits) {
  const int cores =
      std::min({static_cast<int>(sysconf(_SC_NPROCESSORS_ONLN)), limits.cores.value_or(kAnyCount),
                count_in_variable("SLURM_CPUS_PER_TASK").value_or(kAnyCount)});
  return std::clamp(count_in_variable("OMP_NUM_THREADS").value_or(cores), 1,
                    count_in_variable("OMP_THREAD_LIMIT").value_or(kAnyCount));
}

std::uint64_t available_memory(const os::Limits& limits) {
  const auto bytes = static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
  return std::min({bytes, limits.bytes.value_or(bytes), address_space_limit().value_or(bytes)});
}

std::optional<std::uint64_t> address_space_limit() {
  rlim_t bytes = RLIM_INFINITY;
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    if (rlimit limit{}; getrlimit(resource, &limit) == 0) bytes = std::min(bytes, limit.rlim_cur);
  }
  if (bytes == RLIM_INFINITY) return {};
  return bytes;
}

}  // namespace ringstat
