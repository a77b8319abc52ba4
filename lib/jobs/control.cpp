#include "jobs/control.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>

#include "jobs/machine.hpp"
#include "model/refuse.hpp"

namespace ringstat {

Control control_for(const RunOptions& options) {
  if (options.threads < 0 || options.threads > kMostThreads) {
    refuse("the number of threads must lie between 1 and {}", kMostThreads);
  }
  return {
      .threads = options.threads == 0 ? std::min(default_threads(), kMostThreads) : options.threads,
      .isa = isa_named(options.isa)};
}

void on_threads(int threads, const std::function<void()>& work) {
  if (threads <= 1) return work();
  std::exception_ptr failure;
  std::mutex mutex;
#pragma omp parallel num_threads(threads) default(none) shared(work, failure, mutex)
  {
    try {
      work();
    } catch (...) {  // An exception must not leave a parallel region.
      const std::scoped_lock lock(mutex);
      if (!failure) failure = std::current_exception();
    }
  }
  if (failure) std::rethrow_exception(failure);
}

void parallel_for(int threads, std::size_t begin, std::size_t end, std::size_t grain,
                  const std::function<void(std::size_t, std::size_t)>& work) {
  std::atomic<std::size_t> next = begin;
  on_threads(end - begin > grain ? threads : 1, [&] {
    for (std::size_t first = next.fetch_add(grain); first < end; first = next.fetch_add(grain)) {
      work(first, std::min(first + grain, end));
    }
  });
}

}  // namespace ringstat
