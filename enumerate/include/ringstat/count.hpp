// M(p): how many classes of a ring of L sites have exactly p minima.
#pragma once

#include <ringstat/basics.hpp>

namespace ringstat {

/// The methods share no arithmetic, so each is a check on the others.
enum class Method {
  walk,       ///< Forms all 2^(L-2) classes. L <= 50.
  recursion,  ///< The branch cuts (A1)-(A4). L <= 20 000.
  transfer,   ///< The transfer matrix of the transition graph. L <= 20 000.
  closed,     ///< C(L-1, 2p-1). L <= 100 000.
};

/// Throws InputError if L < 2 or if L is past the method's limit.
[[nodiscard]] Multiplicities count_classes(int L, Method method = Method::closed,
                                           const RunOptions& options = {});

}  // namespace ringstat
