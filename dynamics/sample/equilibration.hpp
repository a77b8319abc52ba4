// How long a surface takes to forget its flat start. docs/sampling.md has the measurements.
#pragma once

#include <cstdint>
#include <ringstat/simulate.hpp>

namespace ringstat {

/// The crossover time. On the plain ring a shorter burn-in is reported as not equilibrated.
[[nodiscard]] std::uint64_t shortest_burn_in(const Process& process);

/// The default, at twice the crossover time or more.
[[nodiscard]] std::uint64_t safe_burn_in(const Process& process);

/// 1234 becomes 1300, so that chosen defaults are easy to quote.
[[nodiscard]] std::uint64_t round_up_to_two_digits(double value);

}  // namespace ringstat
