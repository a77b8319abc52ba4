// Heights from clocks that wrap around. They are followed from neighbour to neighbour.
#pragma once

#include "kernels/block.hpp"
#include "kernels/network_layout.hpp"

namespace ringstat {

/// All are in ticks. Without a window the pieces of a graph drift apart, so each is taken alone.
class Surface {
 public:
  /// The plain ring has no layout.
  Surface(const Block& block, const NetworkLayout* layout) : block_(block), layout_(layout) {}

  /// The mean over sites of (clock - mean clock)^2.
  [[nodiscard]] std::array<double, kLanes> squared_widths() const;

  /// Of the first replica, above its lowest clock.
  [[nodiscard]] std::vector<std::int64_t> heights() const;

 private:
  template <class Visit>
  void for_each_height(std::span<const SiteIndex> piece, const Visit& visit) const;
  [[nodiscard]] std::vector<std::span<const SiteIndex>> pieces() const;

  const Block& block_;
  const NetworkLayout* layout_;
};

}  // namespace ringstat
