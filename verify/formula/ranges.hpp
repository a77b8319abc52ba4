// What the options and the defaults add to a statement's own ranges.
#pragma once

#include <cstdint>
#include <vector>

#include "formula/count_tables.hpp"
#include "formula/syntax.hpp"

namespace ringstat {

struct CheckOptions {
  /// Ascending. An end that a statement gives L takes the place of theirs.
  std::vector<int> sizes = {2};
  bool goes_on = true;  ///< Whether every size after the last belongs to the range too.

  int largest_drawn = 2000;
  std::uint64_t seed = 1;
  int always_tried_to = 12;  ///< Whatever that costs.
  double effort = 1;         ///< Scales the work spent on a range that cannot be tried in full.
};

void require_checkable(std::int64_t L, const CountTables& tables);

struct SizeList {
  std::vector<int> listed;  ///< Ascending, and never empty.
  bool goes_on;
};

/// Refuses a range that is empty or past the limit.
[[nodiscard]] SizeList sizes_of(const Statement& statement, const CheckOptions& options);

/// With a range for every variable that it reads. Gaps among the sizes become its first condition.
[[nodiscard]] Statement with_ranges(Statement statement, const CheckOptions& options);

/// The same without that condition, for whoever goes through `sizes_of`.
[[nodiscard]] Statement with_ends(Statement statement, const CheckOptions& options);

[[nodiscard]] std::string reading_of(Statement statement, const CheckOptions& options);

}  // namespace ringstat
