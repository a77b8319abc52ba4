// The checkpoint file: the ledgers of one command, with a version, a length and a checksum.
#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "jobs/job.hpp"
#include "jobs/leftovers.hpp"

namespace ringstat {

inline constexpr std::uint64_t kLargestCheckpoint = std::uint64_t{1} << 30;

class CheckpointFile {
 public:
  /// Holds a lock for as long as it lives. Refuses a file that another run is using.
  explicit CheckpointFile(const std::filesystem::path& path);
  CheckpointFile(const CheckpointFile&) = delete;
  CheckpointFile& operator=(const CheckpointFile&) = delete;
  ~CheckpointFile();

  /// Empty if there is no file yet. Refuses one that is truncated, damaged or newer.
  [[nodiscard]] std::optional<std::vector<Ledger>> load() const;

  void save(const std::vector<Ledger>& ledgers) const;

 private:
  std::filesystem::path path_;
  std::optional<Leftover> lock_file_;  // Saving replaces the file itself, and would drop its lock.
  int lock_ = -1;
};

}  // namespace ringstat
