// How many processors can update at once, for N lattice sites each.
#pragma once

namespace ringstat {

inline constexpr int kLargestN = 1'000'000;

/// The most processors that can update in one step after the first.
constexpr int most_updates(int L, int N) { return N == 1 ? L / 2 : L; }

}  // namespace ringstat
