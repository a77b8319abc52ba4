// plain_network.cpp with a replica in each SIMD lane.
//
// Each reason to wait is a difference that is negative, so one sign bit holds them all. A step
// reads one copy of the clocks and writes another.
#include <hwy/cache_control.h>

#include <algorithm>
#include <memory>

#include "kernels/network_kernels.hpp"

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/simd_network.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
#include "kernels/simd_draws-inl.hpp"
// clang-format on

#if RINGSTAT_IS_VECTOR_TARGET
HWY_BEFORE_NAMESPACE();
namespace ringstat::HWY_NAMESPACE {

// What a kernel is compiled for.
struct Features {
  bool window = false;
  bool shortcuts = false;
  bool general = false;  // See has_general_sites.
  bool wide = false;
  bool borders = false;  // N >= 2.
};

// One copy of the clocks. Wide ones have their upper words so many rows further on.
template <bool Wide>
struct Clocks {
  Row* low;
  std::size_t to_high;
  Lanes lanes;

  HWY_INLINE auto operator[](SiteIndex site) const {
    if constexpr (Wide) {
      return WideClock{lanes.load(low[site]), lanes.load(low[to_high + site])};
    } else {
      return lanes.load(low[site]);
    }
  }
  HWY_INLINE void set(SiteIndex site, Words clock, Cache cache) const {
    lanes.store(clock, low[site], cache);
  }
  HWY_INLINE void set(SiteIndex site, WideClock clock, Cache cache) const {
    lanes.store(clock.low, low[site], cache);
    lanes.store(clock.high, low[to_high + site], cache);
  }
};

HWY_INLINE Words later_by(Words clock, Words ticks) { return hn::Add(clock, ticks); }
HWY_INLINE WideClock later_by(WideClock clock, Words ticks) {
  const Words low = hn::Add(clock.low, ticks);
  return {low, count_where(hn::Lt(low, clock.low), clock.high)};
}

HWY_INLINE Words earlier_by(Words clock, Words ticks) { return hn::Sub(clock, ticks); }
HWY_INLINE WideClock earlier_by(WideClock clock, Words ticks) {
  return {hn::Sub(clock.low, ticks),
          hn::Add(clock.high, hn::VecFromMask(WordTag(), hn::Lt(clock.low, ticks)))};
}

// Negative where the other clock is earlier or equal.
HWY_INLINE Words signs_with_ties(Words other, Words own) {
  return hn::Sub(other, hn::Add(own, all(1)));
}
HWY_INLINE Words signs_with_ties(WideClock other, WideClock own) {
  return hn::Not(signs_of_difference(own, other));
}

struct NetworkStep {
  Row* now = nullptr;
  Row* next = nullptr;
  Row least{};  // For the window.
  Row rise{};   // Of the least clock, in this step.
  Row waiting{};
};

// The random numbers of one tile, in the order of its visits that draw.
struct TileDraws {
  std::array<Row, NetworkTile::kMostVisits> ticks;
  std::array<Row, NetworkTile::kMostVisits> coins;
};

// Each logarithm is a long chain of operations. In a loop of their own, several are under way at
// once.
template <Increments Kind, bool HasCoins>
HWY_NOINLINE void draw_tile(std::size_t count, const Block& block, const IncrementLaw& law,
                            TileDraws& drawn) {
  const int dropped_bits = law.scales().empty() ? law.dropped_bits() : 0;
  const Words half_tick = all((1U << dropped_bits) / 2);
  for (Lanes lanes; lanes.are_in_block(); lanes.advance()) {
    Draws<Kind> draws(block, lanes, law);
#pragma GCC unroll 2
    for (std::size_t i = 0; i < count; ++i) {
      Words ticks = draws.ticks();
      if (dropped_bits > 0) ticks = hn::ShiftRightSame(hn::Add(ticks, half_tick), dropped_bits);
      lanes.store(ticks, drawn.ticks[i]);
      if constexpr (HasCoins) lanes.store(hn::ShiftRight<1>(draws.bits()), drawn.coins[i]);
    }
    draws.put_back(block, lanes);
  }
}

HWY_INLINE Row least_clocks(const Block& block) {
  Row least{};
  for (Lanes lanes; lanes.are_in_block(); lanes.advance()) {
    const Words origin = lanes.load(block.low[0]);
    auto lowest = as_signed(all(0));
    for (const Row& row : block.low.first(block.sites()))
      lowest = hn::Min(lowest, as_signed(hn::Sub(lanes.load(row), origin)));
    lanes.store(hn::Add(origin, hn::BitCast(WordTag(), lowest)), least);
  }
  return least;
}

// Of a site that waits for these, of which the first `lower` win a tie.
template <bool Wide, class Clock>
HWY_INLINE Words signs_among(const auto& neighbours, std::size_t lower, Clocks<Wide> now,
                             Clock own) {
  Words signs = all(0);
  for (std::size_t i = 0; i < lower; ++i)
    signs = hn::Or(signs, signs_with_ties(now[neighbours[i]], own));
  for (std::size_t i = lower; i < neighbours.size(); ++i)
    signs = hn::Or(signs, signs_of_difference(now[neighbours[i]], own));
  return signs;
}

template <std::size_t Count>
HWY_INLINE std::array<SiteIndex, Count> copy_of(const SiteIndex* sites) {
  std::array<SiteIndex, Count> copy;
  for (std::size_t i = 0; i < Count; ++i) copy[i] = sites[i];
  return copy;
}

// For N >= 2, only the neighbour beyond the chosen border counts.
template <bool Wide, class Clock>
HWY_INLINE Words border_signs(SiteIndex site, const auto& neighbours, Clocks<Wide> now, Clock own,
                              Words choice, Words border_draws) {
  const auto signs_of = [&](SiteIndex other) HWY_ATTR {
    return other < site ? signs_with_ties(now[other], own) : signs_of_difference(now[other], own);
  };
  const Words chose_left = hn::Sub(choice, border_draws);
  const Words chose_right = hn::Add(choice, border_draws);
  return hn::OrAnd(hn::And(chose_left, signs_of(neighbours[0])), chose_right,
                   signs_of(neighbours[1]));
}

// A tile's work, with all that it needs in local copies, which no store of a vector can change.
template <Features Has>
struct TileUpdate {
  static constexpr std::size_t kPasses = kLanes / hn::MaxLanes(WordTag());

  Row* now;
  Row* next;
  std::size_t to_high;
  Row* choices;
  const float* scales;
  const Row* least;
  bool has_lookahead;
  Words window;
  Words lookahead;
  Words coin_draws;
  std::array<Words, kPasses> rise;
  std::array<Words, kPasses> waiting;

  HWY_INLINE void visit(SiteVisit visit, const auto& neighbours, std::size_t lower,
                        const Row& ticks, const Row& coins, Cache cache = Cache::used) {
    const float scale = Has.general && scales != nullptr ? scales[visit.site] : 0;
    Lanes lanes;
#pragma GCC unroll 2
    for (std::size_t pass = 0; pass < kPasses; ++pass, lanes.advance()) {
      const Clocks<Has.wide> clocks{now, to_high, lanes};
      const auto own = clocks[visit.site];
      auto awaited = own;
      if (Has.general && (!Has.wide || has_lookahead)) awaited = earlier_by(own, lookahead);
      const Words coin = lanes.load(coins);
      Words choice = coin;
      Words signs = all(0);
      if constexpr (Has.window) signs = hn::Sub(hn::Add(lanes.load(*least), window), own);
      if constexpr (Has.shortcuts)
        signs = hn::OrAnd(signs, hn::Sub(coin, coin_draws),
                          signs_of_difference(clocks[visit.partner], awaited));
      if constexpr (Has.borders) {
        if (choices != nullptr) choice = lanes.load(choices[visit.site]);
        signs = hn::Or(signs,
                       border_signs(visit.site, neighbours, clocks, awaited, choice, coin_draws));
      } else {
        signs = hn::Or(signs, signs_among(neighbours, lower, clocks, awaited));
      }

      const Words waits = hn::BitCast(WordTag(), hn::BroadcastSignBit(as_signed(signs)));
      Words increment = lanes.load(ticks);
      if (Has.general && scales != nullptr) increment = scaled_ticks(increment, scale);
      const auto clock = later_by(own, hn::AndNot(waits, increment));
      Clocks<Has.wide>{next, to_high, lanes}.set(visit.site, clock, cache);
      if (Has.borders && choices != nullptr)
        lanes.store(hn::OrAnd(hn::AndNot(waits, coin), waits, choice), choices[visit.site]);
      waiting[pass] = hn::Sub(waiting[pass], waits);
      if constexpr (Has.window)
        rise[pass] = hn::Min(rise[pass], hn::Sub(clock, lanes.load(*least)));
    }
  }

  // Nearly all sites of a lattice have one of these shapes, whose loops the compiler then unrolls.
  HWY_INLINE void visit_by_shape(SiteVisit one, const SiteIndex* neighbours, const Row& ticks,
                                 const Row& coins) {
    if (Has.borders || (one.lower == 1 && one.higher == 1))
      return visit(one, copy_of<2>(neighbours), 1, ticks, coins);
    if (one.lower == 2 && one.higher == 2)
      return visit(one, copy_of<4>(neighbours), 2, ticks, coins);
    if (!Has.general && one.lower == 3 && one.higher == 3)
      return visit(one, copy_of<6>(neighbours), 3, ticks, coins);
    if (Has.general && one.lower == 1 && one.higher == 0)
      return visit(one, copy_of<1>(neighbours), 1, ticks, coins);
    if (Has.general && one.lower == 2 && one.higher == 0)
      return visit(one, copy_of<2>(neighbours), 2, ticks, coins);
    visit(one, std::span(neighbours, one.lower + one.higher), one.lower, ticks, coins);
  }
};

// Asks for scattered rows some way ahead of a visit, so that they arrive side by side. A few at
// each visit keep the memory busier than a tile's at once.
template <Features Has>
HWY_INLINE void fetch_ahead(const SiteVisit& visit, const SiteIndex* neighbours,
                            const NetworkStep& step, const NetworkLayout& layout) {
  constexpr std::ptrdiff_t kVisitsAhead = 40;
  constexpr std::ptrdiff_t kNeighboursAhead = 160;
  const std::ptrdiff_t count = visit.lower + visit.higher;
  if (std::to_address(layout.visits.end()) - &visit <= kVisitsAhead ||
      std::to_address(layout.neighbours.end()) - neighbours < kNeighboursAhead + count)
    return;
  if (Has.shortcuts) hwy::Prefetch(&step.now[(&visit)[kVisitsAhead].partner]);
  for (const SiteIndex site : std::span(neighbours + kNeighboursAhead, count))
    hwy::Prefetch(&step.now[site]);
}

// Returns the neighbours of the visit after these.
template <Features Has>
HWY_INLINE const SiteIndex* update_tile(std::span<const SiteVisit> tile,
                                        const SiteIndex* neighbours, NetworkStep& step,
                                        const Block& block, const NetworkLayout& layout,
                                        const IncrementLaw& law, const TileDraws& drawn) {
  TileUpdate<Has> update{step.now,
                         step.next,
                         block.low.size(),
                         block.choice.empty() ? nullptr : block.choice.data(),
                         law.scales().empty() ? nullptr : law.scales().data(),
                         &step.least,
                         layout.lookahead != 0,
                         all(layout.window.value_or(0)),
                         all(layout.lookahead),
                         all(Has.borders ? layout.border_draws : layout.shortcut_draws),
                         {},
                         {}};
  Lanes lanes;
  for (std::size_t pass = 0; pass < update.kPasses; ++pass, lanes.advance()) {
    update.rise[pass] = lanes.load(step.rise);
    update.waiting[pass] = lanes.load(step.waiting);
  }
  std::size_t draws = 0;
  if (!Has.borders && layout.is_scattered) {
    for (const SiteVisit& visit : tile) {
      fetch_ahead<Has>(visit, neighbours, step, layout);
      draws += visit.draws;
      const std::span around(neighbours, visit.lower + visit.higher);
      update.visit(visit, around, visit.lower, drawn.ticks[draws - 1], drawn.coins[draws - 1],
                   Cache::bypassed);
      neighbours += around.size();
    }
  } else {
    for (const SiteVisit visit : tile) {
      draws += visit.draws;
      update.visit_by_shape(visit, neighbours, drawn.ticks[draws - 1], drawn.coins[draws - 1]);
      neighbours += visit.lower + visit.higher;
    }
  }
  lanes = {};
  for (std::size_t pass = 0; pass < update.kPasses; ++pass, lanes.advance()) {
    lanes.store(update.rise[pass], step.rise);
    lanes.store(update.waiting[pass], step.waiting);
  }
  return neighbours;
}

template <Features Has>
HWY_NOINLINE void take_network_steps(const Block& block, const NetworkLayout& layout,
                                     const IncrementLaw& law, std::span<Row> updates, Row* spare) {
  NetworkStep step{block.low.data(), spare, Has.window ? least_clocks(block) : Row{}};
  constexpr bool kHasCoins = Has.shortcuts || Has.borders;
  const auto draw =
      std::array{draw_tile<Increments::exponential, kHasCoins>,
                 draw_tile<Increments::uniform, kHasCoins>, draw_tile<Increments::gamma, kHasCoins>}
          .at(static_cast<std::size_t>(law.kind()));
  TileDraws drawn{};
  for (Row& p : updates) {
    step.rise.fill(~0U);
    step.waiting = {};
    const SiteIndex* neighbours = layout.neighbours.data();
    for (const SiteVisit* visit = layout.visits.data(); const auto [visits, draws] : layout.tiles) {
      const std::span tile(std::exchange(visit, visit + visits), visits);
      draw(draws, block, law, drawn);
      neighbours = update_tile<Has>(tile, neighbours, step, block, layout, law, drawn);
    }
    for (Lanes lanes; lanes.are_in_block(); lanes.advance()) {
      const Words sites = all(static_cast<std::uint32_t>(block.sites()));
      lanes.store(hn::Sub(sites, lanes.load(step.waiting)), p);
      lanes.store(hn::Add(lanes.load(step.least), lanes.load(step.rise)), step.least);
    }
    std::swap(step.now, step.next);
  }
  hwy::FlushStream();
  if (step.now != spare) return;
  std::copy_n(spare, block.sites(), block.low.data());
  if (Has.wide) std::copy_n(spare + block.low.size(), block.sites(), block.high.data());
}

auto steps_for(const NetworkLayout& layout) {
  if (layout.shortcut_draws > 0)
    return layout.window ? take_network_steps<Features{.window = true, .shortcuts = true}>
                         : take_network_steps<Features{.shortcuts = true}>;
  return layout.window ? take_network_steps<Features{.window = true}>
                       : take_network_steps<Features{}>;
}

// With shortcuts or borders, the clocks are wide unless there is a window.
template <bool Window, bool Wide>
auto general_steps_for(const NetworkLayout& layout) {
  if constexpr (Window || Wide) {
    if (layout.border_draws > 0)
      return take_network_steps<Features{Window, false, true, Wide, true}>;
    if (layout.shortcut_draws > 0) return take_network_steps<Features{Window, true, true, Wide}>;
  }
  return take_network_steps<Features{Window, false, true, Wide}>;
}

void advance_network_in_lanes(const Block& block, const NetworkLayout& layout,
                              const IncrementLaw& law, std::span<Row> updates) {
  thread_local std::vector<Row> spare;
  grow_rows(spare, block.low.size() + block.high.size());
  const auto steps = !layout.is_general   ? steps_for(layout)
                     : layout.window      ? general_steps_for<true, false>(layout)
                     : block.high.empty() ? general_steps_for<false, false>(layout)
                                          : general_steps_for<false, true>(layout);
  steps(block, layout, law, updates, spare.data());
}

}  // namespace ringstat::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
namespace ringstat {

NetworkKernel network_kernel(Isa isa) {
  return RINGSTAT_KERNEL_FOR(isa, advance_network_plainly, advance_network_in_lanes);
}

}  // namespace ringstat
#endif
