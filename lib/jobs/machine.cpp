#include "jobs/machine.hpp"

#include <omp.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <string>
#include <vector>

namespace ringstat {
namespace {

// The folders of this process's control group and its ancestors, any of which may set a limit.
std::vector<std::filesystem::path> control_groups() {
  std::vector<std::filesystem::path> folders = {"/sys/fs/cgroup"};
  std::ifstream membership("/proc/self/cgroup");
  for (std::string line; std::getline(membership, line);) {
    if (!line.starts_with("0::/")) continue;
    for (const auto& part : std::filesystem::path(line.substr(4))) {
      folders.push_back(folders.back() / part);
    }
  }
  return folders;
}

}  // namespace

int usable_cores() {
  int cores = omp_get_num_procs();
  for (const auto& group : control_groups()) {
    int quota = 0;
    int period = 0;
    if (std::ifstream(group / "cpu.max") >> quota >> period && period > 0) {
      cores = std::min(cores, (quota + period - 1) / period);
    }
  }
  return std::max(cores, 1);
}

std::uint64_t available_memory() {
  auto bytes = static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
  std::ifstream summary("/proc/meminfo");
  for (std::string word; summary >> word;) {
    if (std::uint64_t kib = 0; word == "MemAvailable:" && summary >> kib) bytes = kib * 1024;
  }
  for (const auto& group : control_groups()) {
    if (std::uint64_t limit = 0; std::ifstream(group / "memory.max") >> limit) {
      bytes = std::min(bytes, limit);
    }
  }
  if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) == 0) {
    bytes = std::min<std::uint64_t>(bytes, limit.rlim_cur);
  }
  return bytes;
}

}  // namespace ringstat
