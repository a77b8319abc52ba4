#include "jobs/machine.hpp"

#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <fstream>
#include <limits>
#include <sstream>
#include <string>

namespace ringstat {
namespace {

constexpr int kAnyCount = std::numeric_limits<int>::max();

int cores_in_affinity_mask() {
  std::array<cpu_set_t, 16> mask{};  // One set holds only 1024 cores.
  if (sched_getaffinity(0, sizeof mask, mask.data()) != 0)
    return static_cast<int>(sysconf(_SC_NPROCESSORS_ONLN));
  return CPU_COUNT_S(sizeof mask, mask.data());
}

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

int default_threads(const GroupLimits& group) {
  const int cores = std::min({cores_in_affinity_mask(), group.cores.value_or(kAnyCount),
                              count_in_variable("SLURM_CPUS_PER_TASK").value_or(kAnyCount)});
  return std::clamp(count_in_variable("OMP_NUM_THREADS").value_or(cores), 1,
                    count_in_variable("OMP_THREAD_LIMIT").value_or(kAnyCount));
}

std::uint64_t available_memory(const GroupLimits& group) {
  auto bytes = static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
  std::ifstream summary("/proc/meminfo");
  for (std::string word; summary >> word;) {
    if (std::uint64_t kib = 0; word == "MemAvailable:" && summary >> kib) bytes = kib * 1024;
  }
  return std::min({bytes, group.bytes.value_or(bytes), address_space_limit().value_or(bytes)});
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
