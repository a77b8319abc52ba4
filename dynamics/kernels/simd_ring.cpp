// plain_ring.cpp with a replica in each SIMD lane. No lane ever looks at another.
#include <algorithm>

#include "kernels/ring_kernels.hpp"

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/simd_ring.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
#include "kernels/simd_draws-inl.hpp"
// clang-format on

#if RINGSTAT_IS_VECTOR_TARGET
HWY_BEFORE_NAMESPACE();
namespace ringstat::HWY_NAMESPACE {

template <class Clock>
HWY_INLINE Flags is_down(Clock from, Clock to) {
  return is_below(signs_of_difference(to, from), all(0));
}

// The spare row repeats the first clock, one tick earlier, which settles ties as Block does.
HWY_INLINE void close_ring(const Block& block, Lanes lanes) {
  const Words low = lanes.load(block.low[0]);
  lanes.store(hn::Sub(low, all(1)), block.low.back());
  if (block.high.empty()) return;
  const Words borrow = hn::VecFromMask(WordTag(), hn::Eq(low, all(0)));
  lanes.store(hn::Add(lanes.load(block.high[0]), borrow), block.high.back());
}

template <bool Wide>
HWY_INLINE auto clock_at(const Block& block, std::size_t k, Lanes lanes) {
  if constexpr (Wide) {
    return WideClock{lanes.load(block.low[k]), lanes.load(block.high[k])};
  } else {
    return lanes.load(block.low[k]);
  }
}

HWY_INLINE Flags last_slope_is_down(const Block& block, Lanes lanes) {
  return is_down(lanes.load(block.low[block.sites() - 1]), lanes.load(block.low.back()));
}

template <bool Wide>
HWY_INLINE void pack_slopes(const Block& block, Lanes lanes, std::size_t bits, Row* words) {
  const std::size_t L = block.sites();
  std::size_t k = 0;
  for (std::size_t first = 0; first < bits; first += 32) {
    Words word = all(0);
    const std::size_t count = std::min<std::size_t>(32, bits - first);
    for (std::size_t j = 0; j < count; ++j) {
      const Flags down =
          is_down(clock_at<Wide>(block, k, lanes), clock_at<Wide>(block, k + 1, lanes));
      word = hn::IfThenElse(down, hn::Or(word, all(kSingleBits[j])), word);
      k = k + 1 == L ? 0 : k + 1;
    }
    lanes.store(word, words[first / 32]);
  }
}

// Of the sites from k, which is even, up to `end`. `left_down` is the old slope before them, and
// becomes the one after them.
template <Increments Kind>
HWY_INLINE Words update_minima(const Block& block, Lanes lanes, Draws<Kind>& draws, std::size_t k,
                               std::size_t end, Flags& left_down) {
  const std::span<Row> clocks = block.low;
  Words here = lanes.load(clocks[k]);
  Words p = all(0);
  for (; k + 1 < end; k += 2) {
    const Words ticks = draws.ticks();
    const Words next = lanes.load(clocks[k + 1]);
    const Words after = lanes.load(clocks[k + 2]);
    const Flags middle_down = is_down(here, next);
    const Flags right_down = is_down(next, after);
    const Flags first_works = hn::AndNot(middle_down, left_down);
    const Flags second_works = hn::AndNot(right_down, middle_down);
    lanes.store(add_where(first_works, here, ticks), clocks[k]);
    lanes.store(add_where(second_works, next, ticks), clocks[k + 1]);
    p = count_where(hn::Or(first_works, second_works), p);
    here = after;
    left_down = right_down;
  }
  if (k < end) {
    const Flags works = hn::AndNot(is_down(here, lanes.load(clocks[end])), left_down);
    lanes.store(add_where(works, here, draws.ticks()), clocks[k]);
    p = count_where(works, p);
  }
  return p;
}

template <Increments Kind>
HWY_INLINE Words update_chosen_sites(const Block& block, Lanes lanes, Draws<Kind>& draws, int N) {
  const std::size_t L = block.sites();
  const Words first_past_left = all(border_draws(N));
  const Words last_before_right = all(kMagnitudeMask - border_draws(N));
  Flags left_down = is_down(clock_at<true>(block, L - 1, lanes), clock_at<true>(block, L, lanes));
  WideClock here = clock_at<true>(block, 0, lanes);
  Words p = all(0);
  for (std::size_t k = 0; k < L; ++k) {
    const Words ticks = draws.ticks();
    const Words fresh_choice = hn::ShiftRight<1>(draws.bits());
    const Words choice = block.choice.empty() ? fresh_choice : lanes.load(block.choice[k]);
    const WideClock next = clock_at<true>(block, k + 1, lanes);
    const Flags right_down = is_down(here, next);
    const Flags works = hn::Not(hn::Or(hn::AndNot(left_down, is_below(choice, first_past_left)),
                                       hn::And(right_down, is_below(last_before_right, choice))));
    const Words low = add_where(works, here.low, ticks);
    lanes.store(low, block.low[k]);
    lanes.store(count_where(hn::Lt(low, here.low), here.high), block.high[k]);
    if (!block.choice.empty())
      lanes.store(hn::IfThenElse(works, fresh_choice, choice), block.choice[k]);
    p = count_where(works, p);
    here = next;
    left_down = right_down;
  }
  return p;
}

// The arguments are copies, so that the compiler knows that no store changes them.
template <Increments Kind, bool Wide>
HWY_NOINLINE void take_steps(const Block block, int N, const IncrementLaw& law, const Trace trace) {
  for (Lanes lanes; lanes.are_in_block(); lanes.advance()) {
    Draws<Kind> draws(block, lanes, law);
    for (std::size_t step = 0; step < trace.updates.size(); ++step) {
      close_ring(block, lanes);
      if (trace.slope_words > 0) {
        pack_slopes<Wide>(block, lanes, trace.slope_bits, &trace.slopes[step * trace.slope_words]);
      }
      if constexpr (Wide) {
        lanes.store(update_chosen_sites(block, lanes, draws, N), trace.updates[step]);
      } else {
        Flags left_down = last_slope_is_down(block, lanes);
        lanes.store(update_minima(block, lanes, draws, 0, block.sites(), left_down),
                    trace.updates[step]);
      }
    }
    draws.put_back(block, lanes);
  }
}

// The clocks of a small ring stay in registers, and a step has no loop.
template <std::size_t L>
HWY_NOINLINE void take_small_steps(const Block block, const IncrementLaw& law,
                                   std::span<Row> updates) {
  for (Lanes lanes; lanes.are_in_block(); lanes.advance()) {
    Draws<Increments::exponential> draws(block, lanes, law);
    std::array<Words, L> clocks{};  // On NEON, g++ cannot compile the array's own constructor.
#pragma GCC unroll 16
    for (std::size_t k = 0; k < L; ++k) clocks[k] = lanes.load(block.low[k]);
    for (Row& row : updates) {
      const Flags last_down = is_down(clocks[L - 1], hn::Sub(clocks[0], all(1)));
      Flags left_down = last_down;
      Words ticks = all(0);
      Words p = all(0);
#pragma GCC unroll 16
      for (std::size_t k = 0; k < L; ++k) {
        if (k % 2 == 0) ticks = draws.ticks();
        const Flags right_down = k + 1 == L ? last_down : is_down(clocks[k], clocks[(k + 1) % L]);
        const Flags works = hn::AndNot(right_down, left_down);
        clocks[k] = add_where(works, clocks[k], ticks);
        p = count_where(works, p);
        left_down = right_down;
      }
      lanes.store(p, row);
    }
#pragma GCC unroll 16
    for (std::size_t k = 0; k < L; ++k) lanes.store(clocks[k], block.low[k]);
    draws.put_back(block, lanes);
  }
}

template <std::size_t... Extra>
constexpr auto small_ring_kernels(std::index_sequence<Extra...> /*sites_past_two*/) {
  return std::array{take_small_steps<2 + Extra>...};
}

// For a ring that outgrows the cache. All lanes finish a tile while the next ones are fetched, so a
// step reads the memory once, and does not wait for it.
template <Increments Kind>
HWY_NOINLINE void take_step_in_tiles(const Block block, const IncrementLaw& law, Row& updates) {
  constexpr std::size_t kTile = 32;
  constexpr std::size_t kAhead = 3 * kTile;
  const std::size_t L = block.sites();
  Row slopes{};
  updates = {};
  for (Lanes lanes; lanes.are_in_block(); lanes.advance()) {
    close_ring(block, lanes);
    lanes.store(hn::VecFromMask(WordTag(), last_slope_is_down(block, lanes)), slopes);
  }
  for (std::size_t first = 0; first < L; first += kTile) {
    std::size_t fetched = first + kAhead;
    for (Lanes lanes; lanes.are_in_block(); lanes.advance()) {
      for (std::size_t i = 0; i < kTile * hn::Lanes(WordTag()) / kLanes && fetched < L; ++i)
        __builtin_prefetch(&block.low[fetched++], 1);
      Draws<Kind> draws(block, lanes, law);
      Flags left_down = hn::MaskFromVec(lanes.load(slopes));
      const Words p =
          update_minima(block, lanes, draws, first, std::min(first + kTile, L), left_down);
      lanes.store(hn::Add(lanes.load(updates), p), updates);
      lanes.store(hn::VecFromMask(WordTag(), left_down), slopes);
      draws.put_back(block, lanes);
    }
  }
}

template <Increments Kind>
void advance_with(const Block& block, int N, const IncrementLaw& law, const Trace& trace) {
  constexpr auto kSmallRings = small_ring_kernels(std::make_index_sequence<15>());
  if (Kind == Increments::exponential && N == 1 && trace.slope_words == 0 &&
      block.sites() - 2 < kSmallRings.size())
    return kSmallRings[block.sites() - 2](block, law, trace.updates);
  if (N == 1 && block.sites() >= kLeastTiledRing && trace.slope_words == 0) {
    for (Row& updates : trace.updates) take_step_in_tiles<Kind>(block, law, updates);
    return;
  }
  (N == 1 ? take_steps<Kind, false> : take_steps<Kind, true>)(block, N, law, trace);
}

template <Increments Kind>
void start_with(const Block block, const IncrementLaw& law) {
  for (Lanes lanes; lanes.are_in_block(); lanes.advance()) {
    Draws<Kind> draws(block, lanes, law);
    for (std::size_t k = 0; k < block.sites(); ++k) {
      lanes.store(draws.ticks(), block.low[k]);
      if (!block.choice.empty()) lanes.store(hn::ShiftRight<1>(draws.bits()), block.choice[k]);
    }
    draws.put_back(block, lanes);
  }
}

void start_in_lanes(const Block& block, const IncrementLaw& law) {
  if (law.dropped_bits() > 0 || !law.scales().empty()) return take_first_step(block, law);
  switch (law.kind()) {
    case Increments::exponential: return start_with<Increments::exponential>(block, law);
    case Increments::uniform: return start_with<Increments::uniform>(block, law);
    case Increments::gamma: return start_with<Increments::gamma>(block, law);
  }
}

void advance_in_lanes(const Block& block, int N, const IncrementLaw& law, const Trace& trace) {
  switch (law.kind()) {
    case Increments::exponential:
      return advance_with<Increments::exponential>(block, N, law, trace);
    case Increments::uniform: return advance_with<Increments::uniform>(block, N, law, trace);
    case Increments::gamma: return advance_with<Increments::gamma>(block, N, law, trace);
  }
}

}  // namespace ringstat::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
namespace ringstat {

RingKernel ring_kernel(Isa isa) {
  return RINGSTAT_KERNEL_FOR(isa, advance_plainly, advance_in_lanes);
}

StartKernel start_kernel(Isa isa) {
  return RINGSTAT_KERNEL_FOR(isa, take_first_step, start_in_lanes);
}

}  // namespace ringstat
#endif
