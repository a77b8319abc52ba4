// The caller's hold on long work: its threads, its progress, and when it stops.
#pragma once

#include <cstddef>
#include <functional>
#include <ringstat/basics.hpp>
#include <string_view>

#include "jobs/isa.hpp"

namespace ringstat {

inline constexpr int kMostThreads = 1024;

struct Control {
  int threads = 1;
  Isa isa = Isa::scalar;

  /// Polled often, from any thread.
  std::function<bool()> stop_requested = [] { return false; };

  /// Told which task is under way and what share of it is done, on the calling thread only.
  std::function<void(std::string_view, double)> progress = [](std::string_view, double) {};
};

[[nodiscard]] Control control_for(const RunOptions& options);

/// Runs `work` once on each of up to `threads` threads, and rethrows the first exception.
void on_threads(int threads, const std::function<void()>& work);

/// Calls `work(first, last)` on ranges of at most `grain` that together cover [begin, end).
void parallel_for(int threads, std::size_t begin, std::size_t end, std::size_t grain,
                  const std::function<void(std::size_t, std::size_t)>& work);

}  // namespace ringstat
