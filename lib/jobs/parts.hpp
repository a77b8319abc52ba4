// Parts of jobs, as results record them, and how they are joined without counting anything twice.
#pragma once

#include <string>
#include <vector>

#include "jobs/job.hpp"

namespace ringstat {

struct Part {
  Parameters parameters;
  std::uint64_t items = 0;  ///< Of the whole job.
  std::uint64_t length = 0;
  std::vector<Shard> shards{};
  bool finished = false;  ///< Whether every item of these shards reached the length.
  Tally tally{};
  std::string origin{};  ///< The file that it came from, for messages.

  [[nodiscard]] std::uint64_t items_held() const;
  [[nodiscard]] bool is_whole() const { return finished && items_held() == items; }
};

/// Joins the parts of each job into one, and sorts the jobs, so the given order does not matter.
/// Parts that agree on every parameter in `identity` number the same items, and must not overlap.
[[nodiscard]] std::vector<Part> join_parts(std::vector<Part> parts,
                                           const std::vector<std::string>& identity);

/// The shards that a part lacks, such as "2/8". A gap that no one shard fills is named by its
/// items.
[[nodiscard]] std::vector<std::string> missing_shards(const Part& part);

/// Covers everything but the origin.
[[nodiscard]] std::uint32_t checksum(const Part& part);

}  // namespace ringstat
