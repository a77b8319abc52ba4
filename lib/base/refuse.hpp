// How input is refused.
#pragma once

#include <fmt/ranges.h>

#include <algorithm>
#include <cstdint>
#include <ringstat/basics.hpp>
#include <span>
#include <string_view>
#include <utility>

namespace ringstat {

template <class... Args>
[[noreturn]] void refuse(fmt::format_string<Args...> message, Args&&... args) {
  throw InputError(fmt::format(message, std::forward<Args>(args)...));
}

/// Refuses a ring of fewer than 2 or more than `largest` sites. `advice` says what to do instead.
inline void require_size(std::int64_t L, std::int64_t largest, std::string_view task,
                         std::string_view advice = "") {
  if (L < 2) refuse("L = {} is too small: a ring needs at least 2 sites", L);
  if (L > largest) {
    refuse("L = {} is too large for {} (the limit is {}){}{}", L, task, largest,
           advice.empty() ? "" : "; ", advice);
  }
}

/// The largest size from `least` to `most` that fits, if all smaller ones do too. `least` - 1 if
/// none fits.
template <class Test>
int largest_that(const Test& fits, int least, int most) {
  while (least <= most) {
    const int middle = least + (most - least) / 2;
    if (fits(middle)) {
      least = middle + 1;
    } else {
      most = middle - 1;
    }
  }
  return most;
}

/// False for NaN too.
constexpr bool lies_between(double value, double least, double most) {
  return value >= least && value <= most;
}

/// Returns the value, if it lies in the range.
inline int within(std::string_view name, int value, int least, int most) {
  if (value < least || value > most) refuse("{} must lie between {} and {}", name, least, most);
  return value;
}

/// Refuses a name that is not among `names`. `flag` names the source in the refusal.
inline std::size_t place_of(std::string_view name, std::string_view flag,
                            std::span<const std::string_view> names) {
  const auto found = std::ranges::find(names, name);
  if (found == names.end())
    refuse("{}: '{:.60}' is unknown; choose from {}", flag, name, fmt::join(names, ", "));
  return found - names.begin();
}

}  // namespace ringstat
