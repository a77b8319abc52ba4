// n(p; X(r)) of Appendix A: the branches of r levels below a site X that hold p minima.
//
// Counted with the transfer matrix of the transition graph, in which an A site carries a factor x.
// The counts are the coefficients of x^p.
#pragma once

#include <array>
#include <ringstat/basics.hpp>

#include "model/site.hpp"

namespace ringstat {

class BranchCounts {
 public:
  /// The trees of one level: a single branch each.
  BranchCounts();

  /// Applies the matrix once, which takes O(r) big-integer additions.
  void add_level();

  [[nodiscard]] int levels() const { return levels_; }

  /// Indexed by p. The root counts among the minima.
  [[nodiscard]] const Multiplicities& below(Site root) const { return counts_[index_of(root)]; }

 private:
  int levels_ = 1;
  std::array<Multiplicities, kSites.size()> counts_;
  std::array<Multiplicities, kSites.size()> spare_;  // Keeps its integers' memory between levels.
};

}  // namespace ringstat
