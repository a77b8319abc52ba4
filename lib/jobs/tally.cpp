#include "jobs/tally.hpp"

#include <numeric>

namespace ringstat {

void Counts::add(std::size_t index, Count amount) {
  if (amount == 0) return;
  if (values_.empty()) begin_ = index;
  if (index < begin_) {
    values_.insert(values_.begin(), begin_ - index, 0);
    begin_ = index;
  }
  if (index >= end_index()) values_.resize(index - begin_ + 1);
  values_[index - begin_] += amount;
}

Count Counts::sum() const { return std::accumulate(values_.begin(), values_.end(), Count{0}); }

Counts& Counts::operator+=(const Counts& other) {
  for (std::size_t i = other.begin_; i < other.end_index(); ++i) add(i, other[i]);
  return *this;
}

Counts& Counts::operator-=(const Counts& part) {
  for (std::size_t i = part.begin_; i < part.end_index(); ++i) values_.at(i - begin_) -= part[i];
  return *this;
}

void add_tally(Tally& sum, const Tally& part) {
  for (const auto& [key, counts] : part) sum[key] += counts;
}

const Counts& counts_at(const Tally& tally, TallyKey key) {
  static const Counts none;
  const auto found = tally.find(key);
  return found == tally.end() ? none : found->second;
}

}  // namespace ringstat
