// "Did you mean ...?"
#pragma once

#include <algorithm>
#include <string_view>
#include <utility>
#include <vector>

#include "base/ascii.hpp"

namespace ringstat {

/// The Levenshtein distance, in which a change of case costs half as much as any other.
inline int edit_distance(std::string_view from, std::string_view to) {
  const auto lower = [](char c) { return ascii::to_lower(c); };
  std::vector<int> row(to.size() + 1);
  for (std::size_t j = 0; j < row.size(); ++j) row[j] = 2 * static_cast<int>(j);
  for (const char letter : from) {
    int diagonal = std::exchange(row[0], row[0] + 2);
    for (std::size_t j = 0; j < to.size(); ++j) {
      const int change = (letter == to[j] ? 0 : 1) + (lower(letter) == lower(to[j]) ? 0 : 1);
      diagonal =
          std::exchange(row[j + 1], std::min({diagonal + change, row[j] + 2, row[j + 1] + 2}));
    }
  }
  return row.back();
}

/// An abbreviation counts as one wrong letter. `known` must not be empty.
inline std::string_view nearest_name(std::string_view name,
                                     const std::vector<std::string_view>& known) {
  constexpr std::size_t kLongestCompared = 40;
  return std::ranges::min(known, {}, [&](std::string_view candidate) {
    const int distance =
        edit_distance(name.substr(0, kLongestCompared), candidate.substr(0, kLongestCompared));
    return name.size() > 2 && candidate.starts_with(name) ? std::min(distance, 2) : distance;
  });
}

}  // namespace ringstat
