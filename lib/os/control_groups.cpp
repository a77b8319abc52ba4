#include "os/control_groups.hpp"

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <iterator>
#include <limits>
#include <sstream>
#include <string>
#include <vector>

namespace ringstat::os {
namespace {

namespace fs = std::filesystem;

// Version 1 writes "no limit" as a number near 2^63.
constexpr std::uint64_t kUnlimitedBytes = std::uint64_t{1} << 62;

struct GroupMount {
  fs::path group;  // The group at the top of the mount, which in a container is not the root.
  fs::path folder;
  bool is_version_2;
  std::string options;  // In version 1 these name its controllers.
};

bool has_item(const std::string& list, const std::string& item) {
  return (',' + list + ',').find(',' + item + ',') != std::string::npos;
}

// The table of mounts writes a space as \040, and a backslash as \134.
std::string without_octal_escapes(std::string text) {
  for (std::size_t i = 0; i + 3 < text.size(); ++i) {
    if (text[i] != '\\') continue;
    text.replace(i, 4, 1, static_cast<char>(std::strtol(text.substr(i + 1, 3).c_str(), {}, 8)));
  }
  return text;
}

// A line is: id, parent, device, group, folder, options, any tags, "-", type, source, options.
std::vector<GroupMount> group_mounts(const fs::path& root) {
  std::vector<GroupMount> mounts;
  std::ifstream table(root / "proc/self/mountinfo");
  for (std::string line; std::getline(table, line);) {
    const bool is_version_2 = line.find(" - cgroup2 ") != std::string::npos;
    if (!is_version_2 && line.find(" - cgroup ") == std::string::npos) continue;
    std::istringstream stream(line);
    const std::vector<std::string> words(std::istream_iterator<std::string>(stream), {});
    if (words.size() < 9) continue;
    mounts.push_back({without_octal_escapes(words[3]),
                      root / fs::path(without_octal_escapes(words[4])).relative_path(),
                      is_version_2, words.back()});
  }
  return mounts;
}

// The folders of this process's group and of its ancestors, as far up as they are mounted.
std::vector<fs::path> group_folders(const fs::path& root, const std::vector<GroupMount>& mounts,
                                    const std::string& controller) {
  std::vector<fs::path> folders;
  std::ifstream membership(root / "proc/self/cgroup");
  for (std::string id, controllers, group; std::getline(membership, id, ':') &&
                                           std::getline(membership, controllers, ':') &&
                                           std::getline(membership, group);) {
    for (const GroupMount& mount : mounts) {
      const bool applies = mount.is_version_2 ? controllers.empty()
                                              : has_item(controllers, controller) &&
                                                    has_item(mount.options, controller);
      const fs::path below = fs::path(group).lexically_relative(mount.group);
      if (!applies || below.empty() || *below.begin() == "..") continue;
      folders.push_back(mount.folder);
      for (const fs::path& part : below) folders.push_back(folders.back() / part);
    }
  }
  return folders;
}

void read_cpu_quota(const fs::path& folder, std::optional<int>& cores) {
  std::int64_t quota = 0;
  std::int64_t period = 0;
  if (!(std::ifstream(folder / "cpu.max") >> quota >> period)) {
    std::ifstream(folder / "cpu.cfs_quota_us") >> quota;
    std::ifstream(folder / "cpu.cfs_period_us") >> period;
  }
  if (quota <= 0 || period <= 0) return;
  tighten(cores, static_cast<int>(std::min<std::int64_t>((quota - 1) / period + 1,
                                                         std::numeric_limits<int>::max())));
}

void read_memory_limits(const fs::path& folder, std::optional<std::uint64_t>& bytes) {
  const auto read = [&](std::istream&& text) {
    if (std::uint64_t limit = 0; text >> limit && limit < kUnlimitedBytes) tighten(bytes, limit);
  };
  // Past memory.high a process is not killed, but it is slowed to a crawl.
  for (const char* name : {"memory.max", "memory.high", "memory.limit_in_bytes"})
    read(std::ifstream(folder / name));
  // Version 1 also reports the limit of ancestors that a container does not show.
  std::ifstream statistics(folder / "memory.stat");
  for (std::string name, value; statistics >> name >> value;) {
    if (name == "hierarchical_memory_limit") read(std::istringstream(value));
  }
}

}  // namespace

Limits control_group_limits(const std::filesystem::path& root) {
  const std::vector<GroupMount> mounts = group_mounts(root);
  Limits limits;
  for (const fs::path& folder : group_folders(root, mounts, "cpu"))
    read_cpu_quota(folder, limits.cores);
  for (const fs::path& folder : group_folders(root, mounts, "memory"))
    read_memory_limits(folder, limits.bytes);
  return limits;
}

}  // namespace ringstat::os
