// Joins the shards of a job, or pools runs with different seeds.
#pragma once

#include <ringstat/count.hpp>
#include <ringstat/simulate.hpp>
#include <vector>

namespace ringstat {

/// One of the lists is empty, and the other has an entry for each size.
struct Merged {
  std::vector<Simulation> simulations{};
  std::vector<ExactTable> tables{};
  bool complete = true;  ///< False if shards are missing, or some work was stopped.
};

/// Takes the `tallies` of results, or of loaded files. Throws InputError for runs of different
/// processes, and for work that is given twice.
[[nodiscard]] Merged merge_tallies(const std::vector<SharedTallies>& sources,
                                   const RunOptions& options = {});

}  // namespace ringstat
