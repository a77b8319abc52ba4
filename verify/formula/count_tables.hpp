// The counts behind M, f, E and n, for trying cases. They come from the transfer matrix, or from a
// walk that the caller has made, so the closed form is never tested against itself. A proof for all
// L rests on the moments' polynomials instead, which are derived from that closed form.
#pragma once

#include <map>
#include <memory>

#include "exact/transfer.hpp"

namespace ringstat {

/// A little above 10 000, so that a formula can look a few sizes past that.
inline constexpr int kLargestCountedRing = 10'100;

struct CountRow {
  Multiplicities counts;
  Integer total;
};

class CountTables {
 public:
  /// Uses these as M(p) at size L.
  void preset(int L, Multiplicities counts);

  /// n(p; root(levels)) by p. M(p) at size L is that of A at L - 1 levels.
  std::shared_ptr<const CountRow> row(Site root, int levels);

  /// The cost of all counting so far, in the evaluator's units.
  [[nodiscard]] double work() const { return work_; }

 private:
  using Rows = std::map<std::pair<Site, int>, std::shared_ptr<const CountRow>>;

  void move_cursor_to(int levels);

  Rows presets_;
  Rows recent_;
  std::size_t recent_words_ = 0;
  // Every row would take gigabytes, so the matrix is restarted from the nearest milestone.
  std::map<int, BranchCounts> milestones_ = {{1, BranchCounts()}};
  BranchCounts cursor_;
  double work_ = 0;
};

}  // namespace ringstat
