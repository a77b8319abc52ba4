// The caller's hold on long work: its threads, its progress, and when it stops.
#pragma once

#include <functional>
#include <ringstat/basics.hpp>
#include <string_view>

#include "jobs/isa.hpp"
#include "jobs/threads.hpp"

namespace ringstat {

inline constexpr int kMostThreads = 1024;

struct Control {
  int threads = 1;
  Isa isa = Isa::scalar;

  /// Polled often, from any thread.
  std::function<bool()> stop_requested = [] { return false; };

  /// Told which task is under way and what share of it is done, on the calling thread only.
  std::function<void(std::string_view, double)> progress = [](std::string_view, double) {};

  std::function<void(Severity, std::string_view)> message = [](Severity, std::string_view) {};

  void note(std::string_view text) const { message(Severity::note, text); }
  void warn(std::string_view text) const { message(Severity::warning, text); }

  /// These two are for work that has no part of a result to give.
  void throw_if_stopped() const {
    if (stop_requested()) throw Stopped();
  }
  void advance(std::string_view task, double share) const {
    progress(task, share);
    throw_if_stopped();
  }
};

[[nodiscard]] Control control_for(const RunOptions& options);

}  // namespace ringstat
