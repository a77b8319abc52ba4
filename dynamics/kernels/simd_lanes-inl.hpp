// Vectors of one word for each replica. Highway includes this file once for each instruction set.
#if defined(RINGSTAT_SIMD_LANES) == defined(HWY_TARGET_TOGGLE)
#ifdef RINGSTAT_SIMD_LANES
#undef RINGSTAT_SIMD_LANES
#else
#define RINGSTAT_SIMD_LANES
#endif

#include <hwy/highway.h>

#include "jobs/job.hpp"

HWY_BEFORE_NAMESPACE();
namespace ringstat::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using WordTag = hn::CappedTag<std::uint32_t, kLanes>;
using SignedTag = hn::RebindToSigned<WordTag>;
using Words = hn::Vec<WordTag>;
using Flags = hn::Mask<WordTag>;

/// A store that bypasses the cache leaves room there for rows that are read. Another thread may not
/// see it until `hwy::FlushStream`.
enum class Cache : std::uint8_t { used, bypassed };

/// The lanes of a row that one vector holds. A narrow vector takes a block in several passes.
class Lanes {
 public:
  [[nodiscard]] HWY_INLINE bool are_in_block() const { return first_ < kLanes; }
  HWY_INLINE void advance() { first_ += hn::Lanes(WordTag()); }
  [[nodiscard]] HWY_INLINE Words load(const Row& row) const {
    return hn::Load(WordTag(), &row[first_]);
  }
  HWY_INLINE void store(Words words, Row& row, Cache cache = Cache::used) const {
    if (cache == Cache::bypassed) return hn::Stream(words, WordTag(), &row[first_]);
    hn::Store(words, WordTag(), &row[first_]);
  }

 private:
  std::size_t first_ = 0;
};

/// A table, because broadcasting from memory takes no arithmetic unit.
inline constexpr auto kSingleBits = [] {
  std::array<std::uint32_t, 32> bits{};
  for (std::size_t j = 0; j < bits.size(); ++j) bits[j] = 1U << j;
  return bits;
}();

HWY_INLINE Words all(std::uint32_t word) { return hn::Set(WordTag(), word); }

HWY_INLINE auto as_signed(Words words) { return hn::BitCast(SignedTag(), words); }

/// Compares as signed numbers, which every instruction set does in one step.
HWY_INLINE Flags is_below(Words left, Words right) {
  return hn::RebindMask(WordTag(), hn::Lt(as_signed(left), as_signed(right)));
}

// AVX-512 has a masked addition. Elsewhere a mask is a vector of 0 and -1.
HWY_INLINE Words add_where(Flags flags, Words sum, Words term) {
  if constexpr (HWY_TARGET == HWY_AVX3) return hn::IfThenElse(flags, hn::Add(sum, term), sum);
  return hn::Add(sum, hn::IfThenElseZero(flags, term));
}

HWY_INLINE Words count_where(Flags flags, Words count) {
  if constexpr (HWY_TARGET == HWY_AVX3) return add_where(flags, count, all(1));
  return hn::Sub(count, hn::VecFromMask(WordTag(), flags));
}

struct WideClock {
  Words low;
  Words high;
};

/// Words whose sign bits are those of the first clocks less the second.
HWY_INLINE Words signs_of_difference(Words first, Words second) { return hn::Sub(first, second); }
HWY_INLINE Words signs_of_difference(WideClock first, WideClock second) {
  const Words borrow = hn::VecFromMask(WordTag(), hn::Lt(first.low, second.low));
  return hn::Sub(hn::Add(first.high, borrow), second.high);
}

}  // namespace ringstat::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
