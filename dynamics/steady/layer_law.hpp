// Proven intervals for g(p;L), the law of the number of pieces in a layer of the heap.
#pragma once

#include <ringstat/solve.hpp>
#include <vector>

#include "steady/heap_chain.hpp"

namespace ringstat {

/// `top` is the heap's top_graph. To spare memory, it is left with only its edges. The
/// result is indexed by p.
template <class Real>
[[nodiscard]] std::vector<Interval> bound_layer_law(const Heap& heap, StateGraph& top,
                                                    std::size_t most_states,
                                                    const Control& control);

}  // namespace ringstat
