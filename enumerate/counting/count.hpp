// The four counts, with progress.
#pragma once

#include <fmt/format.h>

#include <array>
#include <functional>
#include <ringstat/count.hpp>
#include <span>

#include "jobs/control.hpp"

namespace ringstat {

inline constexpr std::array<std::string_view, 5> kMethodNames = {"walk", "recursion", "transfer",
                                                                 "closed", "all"};
inline constexpr std::array kEachMethod = {Method::walk, Method::recursion, Method::transfer,
                                           Method::closed};

[[nodiscard]] inline std::string_view name_of(Method method) {
  return kMethodNames.at(static_cast<std::size_t>(method));
}

/// What `count` gives for every one of the methods, of which `compared` must agree. Throws
/// MethodsDisagree.
template <class CountBy, class Compared = std::identity>
auto agreed_counts(int L, std::span<const Method> methods, const CountBy& count,
                   Compared compared = {}) {
  auto counts = count(methods[0]);
  for (const Method other : methods.subspan(1)) {
    if (std::invoke(compared, count(other)) == std::invoke(compared, counts)) continue;
    throw MethodsDisagree(fmt::format("at L = {} the methods {} and {} disagree, so trust neither",
                                      L, name_of(methods[0]), name_of(other)));
  }
  return counts;
}

/// Refuses a size that the method cannot finish, and points to one that can.
void require_countable(int L, Method method);

[[nodiscard]] Multiplicities count_with(int L, Method method, const Control& control);

}  // namespace ringstat
