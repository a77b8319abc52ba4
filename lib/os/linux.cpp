#include <malloc.h>
#include <sched.h>
#include <sys/mman.h>
#include <unistd.h>

#include <array>
#include <fstream>
#include <memory>
#include <string>

#include "os/control_groups.hpp"
#include "os/os.hpp"

namespace ringstat::os {

Limits limits() {
  Limits found = control_group_limits();
  std::array<cpu_set_t, 16> mask{};  // One set holds only 1024 cores.
  if (sched_getaffinity(0, sizeof mask, mask.data()) == 0)
    tighten(found.cores, CPU_COUNT_S(sizeof mask, mask.data()));
  std::ifstream summary("/proc/meminfo");
  for (std::string word; summary >> word;) {
    if (std::uint64_t kib = 0; word == "MemAvailable:" && summary >> kib)
      tighten(found.bytes, kib * 1024);
  }
  return found;
}

void limit_heaps([[maybe_unused]] int count) {
#ifdef M_ARENA_MAX  // Only glibc has it.
  mallopt(M_ARENA_MAX, count);
#endif
}

void advise_huge_pages(void* begin, std::size_t bytes) {
  constexpr std::size_t kHugePage = 1 << 21;
  if (std::align(kHugePage, kHugePage, begin, bytes) != nullptr)
    madvise(begin, bytes / kHugePage * kHugePage, MADV_HUGEPAGE);
}

char** environment() { return environ; }

}  // namespace ringstat::os
