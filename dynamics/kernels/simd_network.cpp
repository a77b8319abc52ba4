// plain_network.cpp with a replica in each SIMD lane.
//
// Each reason to wait is a difference that is negative, so one sign bit holds them all. A step
// reads one copy of the clocks and writes another.
#include <algorithm>

#include "kernels/network_kernels.hpp"

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/simd_network.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
#include "kernels/simd_draws-inl.hpp"
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace ringstat::HWY_NAMESPACE {

// A narrow vector takes so many sites in one pass, and finds their rows in the cache at the next.
inline constexpr std::size_t kTile = 64;

struct NetworkStep {
  const Row* now = nullptr;
  Row* next = nullptr;
  Row least{};  // For the window.
  Row rise{};   // Of the least clock, in this step.
  Row waiting{};
};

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

HWY_INLINE Words signs_among(std::uint32_t lower, std::uint32_t higher, const SiteIndex* neighbours,
                             const Row* now, Words own, Lanes lanes) {
  Words signs = all(0);
  const Words own_in_ties = hn::Add(own, all(1));
  for (const SiteIndex site : std::span(neighbours, lower))
    signs = hn::Or(signs, hn::Sub(lanes.load(now[site]), own_in_ties));
  for (const SiteIndex site : std::span(neighbours + lower, higher))
    signs = hn::Or(signs, hn::Sub(lanes.load(now[site]), own));
  return signs;
}

// Nearly all sites of a lattice have one of these shapes, whose loops the compiler then unrolls.
HWY_INLINE Words neighbours_signs(SiteVisit visit, const SiteIndex* neighbours, const Row* now,
                                  Words own, Lanes lanes) {
  if (visit.lower == visit.higher) {
    if (visit.lower == 1) return signs_among(1, 1, neighbours, now, own, lanes);
    if (visit.lower == 2) return signs_among(2, 2, neighbours, now, own, lanes);
    if (visit.lower == 3) return signs_among(3, 3, neighbours, now, own, lanes);
  }
  return signs_among(visit.lower, visit.higher, neighbours, now, own, lanes);
}

// Returns the neighbours of the visit after these.
template <Increments Kind, bool Window, bool Shortcuts>
HWY_INLINE const SiteIndex* update_tile(std::span<const SiteVisit> tile, const SiteIndex* neighbour,
                                        NetworkStep& step, Lanes lanes, const Block& block,
                                        const NetworkLayout& layout, const IncrementLaw& law) {
  const Row* const now = step.now;
  Row* const next = step.next;
  const Words least = lanes.load(step.least);
  const Words ceiling = hn::Add(least, all(layout.window.value_or(0)));
  const Words shortcut_draws = all(layout.shortcut_draws);
  const Words half_tick = all(law.half_tick());
  const int dropped_bits = law.dropped_bits();
  Draws<Kind> draws(block, lanes, law);
  Words rise = lanes.load(step.rise);
  Words waiting = lanes.load(step.waiting);
  Words ticks = all(0);
  Words coin = all(0);
  for (const SiteVisit visit : tile) {
    if (visit.draws != 0) {
      ticks = draws.ticks();
      if constexpr (Window || Shortcuts)
        ticks = hn::ShiftRightSame(hn::Add(ticks, half_tick), dropped_bits);
      if constexpr (Shortcuts) coin = hn::Sub(hn::ShiftRight<1>(draws.bits()), shortcut_draws);
    }
    const Words own = lanes.load(now[visit.site]);
    Words signs = Window ? hn::Sub(ceiling, own) : all(0);
    if constexpr (Shortcuts)
      signs = hn::OrAnd(signs, coin, hn::Sub(lanes.load(now[visit.partner]), own));
    signs = hn::Or(signs, neighbours_signs(visit, neighbour, now, own, lanes));
    neighbour += visit.lower + visit.higher;

    const Words waits = hn::BitCast(WordTag(), hn::BroadcastSignBit(as_signed(signs)));
    const Words clock = hn::Add(own, hn::AndNot(waits, ticks));
    lanes.store(clock, next[visit.site]);
    waiting = hn::Sub(waiting, waits);
    if constexpr (Window) rise = hn::Min(rise, hn::Sub(clock, least));
  }
  lanes.store(rise, step.rise);
  lanes.store(waiting, step.waiting);
  draws.put_back(block, lanes);
  return neighbour;
}

template <Increments Kind, bool Window, bool Shortcuts>
HWY_NOINLINE void take_network_steps(const Block& block, const NetworkLayout& layout,
                                     const IncrementLaw& law, std::span<Row> updates, Row* spare) {
  NetworkStep step{.least = Window ? least_clocks(block) : Row{}};
  Row* now = block.low.data();
  for (Row& p : updates) {
    step.now = now;
    step.next = spare;
    step.rise.fill(~0U);
    step.waiting = {};
    const SiteIndex* neighbours = layout.neighbours.data();
    for (std::span rest = layout.visits; !rest.empty();) {
      std::size_t count = std::min(kTile, rest.size());
      if (count < rest.size() && rest[count].draws == 0) ++count;
      const SiteIndex* const first = neighbours;
      for (Lanes lanes; lanes.are_in_block(); lanes.advance())
        neighbours = update_tile<Kind, Window, Shortcuts>(rest.first(count), first, step, lanes,
                                                          block, layout, law);
      rest = rest.subspan(count);
    }
    for (Lanes lanes; lanes.are_in_block(); lanes.advance()) {
      const Words sites = all(static_cast<std::uint32_t>(block.sites()));
      lanes.store(hn::Sub(sites, lanes.load(step.waiting)), p);
      lanes.store(hn::Add(lanes.load(step.least), lanes.load(step.rise)), step.least);
    }
    std::swap(now, spare);
  }
  if (now != block.low.data()) std::copy_n(now, block.sites(), block.low.data());
}

template <Increments Kind>
auto steps_for(const NetworkLayout& layout) {
  if (layout.shortcut_draws > 0)
    return layout.window ? take_network_steps<Kind, true, true>
                         : take_network_steps<Kind, false, true>;
  return layout.window ? take_network_steps<Kind, true, false>
                       : take_network_steps<Kind, false, false>;
}

void advance_network_in_lanes(const Block& block, const NetworkLayout& layout,
                              const IncrementLaw& law, std::span<Row> updates) {
  thread_local std::vector<Row> spare;
  spare.resize(std::max(spare.size(), block.sites()));
  const std::array by_law = {steps_for<Increments::exponential>(layout),
                             steps_for<Increments::uniform>(layout),
                             steps_for<Increments::gamma>(layout)};
  by_law.at(static_cast<std::size_t>(law.kind()))(block, layout, law, updates, spare.data());
}

}  // namespace ringstat::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ringstat {

NetworkKernel network_kernel(Isa isa) {
  return RINGSTAT_KERNEL_FOR(isa, advance_network_plainly, advance_network_in_lanes);
}

}  // namespace ringstat
#endif
