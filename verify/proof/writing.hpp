// A hypergeometric term as people write it, with binomial coefficients.
#pragma once

#include <span>

#include "proof/naming.hpp"

namespace ringstat::proof {

struct TableEntry {
  std::int64_t L = 0;
  int p = 0;
  Rational value{};
};

/// Empty where it is undefined, or too large.
[[nodiscard]] std::optional<Rational> value_at(const Node& formula, std::int64_t L, int p = 0);

/// False where it has a value, even one that is too large to find.
[[nodiscard]] bool is_undefined_at(const Node& formula, std::int64_t L);

/// How many of the last entries it gives.
[[nodiscard]] std::size_t agreeing_tail(const Node& formula, std::span<const TableEntry> entries);

/// Ways of writing one term differ at the edges, where a factorial has no value or a denominator
/// vanishes. This is the simplest of those that give the longest tail of the entries.
[[nodiscard]] Node best_writing(const Term& term, const Naming& naming,
                                std::span<const TableEntry> entries);

}  // namespace ringstat::proof
