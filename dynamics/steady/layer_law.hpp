// Proven intervals for g(p;L), the law of the number of pieces in a layer of the heap.
#pragma once

#include <ringstat/solve.hpp>
#include <vector>

#include "chains/state_graph.hpp"

namespace ringstat {

/// `chain` measures depths from the top. To spare memory, it is left with only its edges. The
/// result is indexed by p.
template <class Real>
[[nodiscard]] std::vector<Interval> bound_layer_law(StateGraph& chain, std::size_t most_states,
                                                    const Control& control);

}  // namespace ringstat
