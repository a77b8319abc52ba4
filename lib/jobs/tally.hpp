// Integer counts that add. Addition is exact and commutes, so it makes no difference to a result
// how the work was divided among threads, ranks, shards and restarts.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <map>
#include <vector>

namespace ringstat {

/// Wide enough for sums of squares over any run that can be made.
using Count = __uint128_t;

/// Counts by index. Only the stretch from the first to the last one in use takes memory.
class Counts {
 public:
  void add(std::size_t index, Count amount);

  [[nodiscard]] Count operator[](std::size_t index) const {
    return index >= begin_ && index < end_index() ? values_[index - begin_] : 0;
  }
  [[nodiscard]] double real(std::size_t index) const { return static_cast<double>((*this)[index]); }
  [[nodiscard]] Count sum() const;
  [[nodiscard]] std::size_t begin_index() const { return begin_; }
  [[nodiscard]] std::size_t end_index() const { return begin_ + values_.size(); }

  Counts& operator+=(const Counts& other);

  /// `part` must have been added before.
  Counts& operator-=(const Counts& part);

  friend bool operator==(const Counts&, const Counts&) = default;

 private:
  std::size_t begin_ = 0;
  std::vector<Count> values_;
};

/// What is counted, and for which batch or time. Each job gives the two numbers their meaning.
struct TallyKey {
  std::uint64_t kind = 0;
  std::uint64_t index = 0;

  friend auto operator<=>(const TallyKey&, const TallyKey&) = default;
};

using Tally = std::map<TallyKey, Counts>;

void add_tally(Tally& sum, const Tally& part);

/// Empty counts where the key is absent.
[[nodiscard]] const Counts& counts_at(const Tally& tally, TallyKey key);

}  // namespace ringstat
