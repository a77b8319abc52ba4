// Linear recurrences with polynomial coefficients. Each is a conjecture.
#pragma once

#include <optional>

#include "algebra/multi_polynomial.hpp"
#include "guess/sequence.hpp"

namespace ringstat::guess {

inline constexpr std::size_t kMostRecurrenceUnknowns = 64;

/// The sum of coefficients[i] a(x + i) is zero.
struct Recurrence : Agreement {
  std::vector<MultiPolynomial> coefficients{};
};

/// The one with the fewest unknowns.
[[nodiscard]] std::optional<Recurrence> recurrence_of(
    const Sequence& sequence, std::size_t most_unknowns = kMostRecurrenceUnknowns);

/// Fewer if the last coefficient vanishes.
[[nodiscard]] std::vector<Rational> terms_after(const Sequence& sequence,
                                                const Recurrence& recurrence, int count);

}  // namespace ringstat::guess
