// Raises the cap until the intervals are narrow enough, or memory or time runs out.
#pragma once

#include <cstdint>
#include <optional>
#include <ringstat/solve.hpp>

#include "jobs/control.hpp"
#include "steady/law_estimate.hpp"

namespace ringstat {

/// Printing this many more places than were asked for keeps the rounded interval within the target.
inline constexpr int kSparePlaces = 2;

struct SolveRequest {
  int L = 0;
  std::optional<int> digits{};                ///< By default, what takes a few seconds.
  std::optional<int> cap{};                   ///< Ends at this cap, whatever the width.
  std::optional<std::uint64_t> most_bytes{};  ///< By default, half of what is available.
};

enum class Ending : std::uint8_t {
  reached,
  stopped,
  out_of_memory,  ///< A deeper cap would take more than `most_bytes`.
  deepest_cap,
  memory_refused,  ///< The system had less to give than that.
};

struct Solution {
  int digits = 0;
  Interval u{};
  std::vector<Interval> g{};
  std::vector<ExactEstimate> g_estimate{};
  int cap = 0;
  std::uint64_t states = 0;
  Ending ending = Ending::reached;
};

void require_solvable(const SolveRequest& request);

[[nodiscard]] Solution solve_with(const SolveRequest& request, const Control& control);

}  // namespace ringstat
