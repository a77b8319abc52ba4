// Work shared among threads, as many as the system grants.
#pragma once

#include <cstddef>
#include <functional>

namespace ringstat {

/// Runs `work` on this thread and at most once on each of `threads - 1` others, and rethrows the
/// first exception. A thread that cannot be started, or wakes after this one has finished, takes no
/// part. So each call must draw from a common supply of tasks.
void on_threads(int threads, const std::function<void()>& work);

/// Calls `work(first, last)` on ranges of at most `grain` that together cover [begin, end). They
/// are handed out in order, and no more after an exception.
void parallel_for(int threads, std::size_t begin, std::size_t end, std::size_t grain,
                  const std::function<void(std::size_t, std::size_t)>& work);

/// No more than `threads`, and few enough for their stacks to leave most of `ulimit -v` to the
/// work.
[[nodiscard]] int threads_that_fit(int threads);

}  // namespace ringstat
