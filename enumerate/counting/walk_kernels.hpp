// The walk over one subtree: plainly, and with a class in each bit of a vector.
#pragma once

#include <array>
#include <cstdint>

#include "jobs/isa.hpp"
#include "model/site.hpp"

namespace ringstat {

struct Subtree {
  Site root;
  int minima;  ///< On the way down to the root, which is included.
  int legs;    ///< Left to choose below the root.

  [[nodiscard]] constexpr Subtree child(std::size_t leg) const {
    const Site next = successors(root)[leg];
    return {next, minima + (next == Site::A ? 1 : 0), legs - 1};
  }
};

/// Classes by their number of minima, with room past the most that 64 sites can have.
using ClassCounts = std::array<std::uint64_t, 40>;

/// The closing site is never a minimum, so a class is counted where its free legs end.
inline void walk_plainly(Subtree tree, ClassCounts& counts) {
  if (tree.legs == 0) {
    ++counts[tree.minima];
    return;
  }
  walk_plainly(tree.child(0), counts);
  walk_plainly(tree.child(1), counts);
}

using WalkKernel = void (*)(Subtree, ClassCounts&);

[[nodiscard]] WalkKernel walk_kernel(Isa isa);

}  // namespace ringstat
