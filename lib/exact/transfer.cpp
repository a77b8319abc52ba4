#include "exact/transfer.hpp"

namespace ringstat {

BranchCounts::BranchCounts() {
  for (const Site site : kSites) {
    counts_[index_of(site)].resize(2);
    counts_[index_of(site)][site == Site::A ? 1 : 0] = 1;
  }
}

void BranchCounts::add_level() {
  ++levels_;
  const std::size_t size = (levels_ + 1) / 2 + 1;
  for (const Site site : kSites) {
    const auto [first, second] = successors(site);
    const std::size_t own_minima = site == Site::A ? 1 : 0;
    Multiplicities& sum = spare_[index_of(site)];
    sum.resize(size);
    for (std::size_t p = 0; p < below(first).size() && p + own_minima < size; ++p) {
      add(sum[p + own_minima], below(first)[p], below(second)[p]);
    }
  }
  counts_.swap(spare_);
}

}  // namespace ringstat
