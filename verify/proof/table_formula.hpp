// A hypergeometric term in L and p that gives a table's entries. It is a conjecture.
#pragma once

#include "proof/writing.hpp"

namespace ringstat::proof {

inline constexpr int kRowsForAFormula = 40;

/// A fit is believed only if it gives so many terms beyond those that were fitted.
inline constexpr int kFewestSpareTerms = 4;

struct TableFormula {
  Node formula{};
  int from = 0;         ///< The size from which it gives every entry.
  int spare_terms = 0;  ///< Those that it gives beyond the ones that were fitted.
};

/// The entries are in order of L and then of p, and each L is `offset` modulo `step`.
[[nodiscard]] std::optional<TableFormula> table_formula(const std::vector<TableEntry>& entries,
                                                        int step = 1, int offset = 0);

}  // namespace ringstat::proof
