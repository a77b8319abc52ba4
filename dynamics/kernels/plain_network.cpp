// The rule one replica and one site at a time: the definition that the SIMD kernel must match.
#include <algorithm>

#include "base/refuse.hpp"
#include "kernels/network_kernels.hpp"
#include "kernels/stream.hpp"

namespace ringstat {
namespace {

std::uint32_t take_network_step(const Block& block, std::size_t lane, const NetworkLayout& layout,
                                const IncrementLaw& law) {
  std::vector<std::uint32_t> clocks(block.sites());
  for (std::size_t k = 0; k < clocks.size(); ++k) clocks[k] = block.low[k][lane];
  const auto lead = [](std::uint32_t clock, std::uint32_t over) {
    return static_cast<std::int32_t>(clock - over);
  };
  const std::uint32_t least =
      std::ranges::min(clocks, {}, [&](std::uint32_t clock) { return lead(clock, clocks[0]); });

  std::uint32_t p = 0;
  std::uint32_t bits = 0;
  bool takes_shortcut = false;
  for (const SiteVisit& visit : layout.visits) {
    if (visit.draws != 0) {
      bits = draw_bits(block, lane);
      if (layout.shortcut_draws > 0)
        takes_shortcut = draw_bits(block, lane) >> 1 < layout.shortcut_draws;
    }
    const std::uint32_t own = clocks[visit.site];
    const auto is_earlier = [&](SiteIndex other) {
      return lead(clocks[other], own) < (other < visit.site ? 1 : 0);
    };
    if (std::ranges::any_of((*layout.graph)[visit.site], is_earlier) ||
        (layout.window && own - least > *layout.window) ||
        (takes_shortcut && lead(clocks[visit.partner], own) < 0))
      continue;
    block.advance_clock(visit.site, lane, law.ticks(bits));
    ++p;
  }
  return p;
}

}  // namespace

void advance_network_plainly(const Block& block, const NetworkLayout& layout,
                             const IncrementLaw& law, std::span<Row> updates) {
  for (Row& p : updates) {
    for (std::size_t lane = 0; lane < kLanes; ++lane)
      p[lane] = take_network_step(block, lane, layout, law);
  }
}

void require_partners_in_reach(const Block& block, const NetworkLayout& layout,
                               const IncrementLaw& law) {
  constexpr std::uint32_t kReach = 1U << 30;
  Row gaps{};
  for (const SiteVisit& visit : layout.visits) {
    for (std::size_t lane = 0; lane < kLanes; ++lane)
      gaps[lane] |= block.low[visit.partner][lane] - block.low[visit.site][lane] + kReach;
  }
  if (std::ranges::max(gaps) < 2 * kReach) return;
  refuse(
      "the clocks of two partners are over {:.0f} apart, which is more than 32 bits can compare; "
      "add a --window, or raise --shortcuts",
      kReach / law.ticks_per_unit());
}

}  // namespace ringstat
