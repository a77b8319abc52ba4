#include "jobs/leftovers.hpp"

#include <sys/wait.h>
#include <unistd.h>

#include <mutex>
#include <utility>

namespace ringstat {
namespace {

// The list changes only with signals deferred, so a handler never sees it half changed.
std::mutex leftovers_mutex;
Leftover* newest_leftover = nullptr;

}  // namespace

DeferredSignals::DeferredSignals() {
  sigset_t all;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &usual_mask_);
}

DeferredSignals::~DeferredSignals() { pthread_sigmask(SIG_SETMASK, &usual_mask_, nullptr); }

Leftover::Leftover(std::filesystem::path path) : path_(std::move(path)) { enlist(); }

Leftover::Leftover(pid_t child) : child_(child) { enlist(); }

Leftover::~Leftover() {
  const DeferredSignals deferred;
  remove();
  const std::scoped_lock lock(leftovers_mutex);
  Leftover** link = &newest_leftover;
  while (*link != this) link = &(*link)->older_;
  *link = older_;
}

void Leftover::enlist() {
  const DeferredSignals deferred;
  const std::scoped_lock lock(leftovers_mutex);
  older_ = std::exchange(newest_leftover, this);
}

void Leftover::remove() const {
  if (child_ > 0) {
    ::kill(child_, SIGKILL);
    ::waitpid(child_, nullptr, 0);
  } else if (::unlink(path_.c_str()) != 0) {
    ::rmdir(path_.c_str());
  }
}

void Leftover::remove_all() {
  for (const Leftover* item = newest_leftover; item != nullptr; item = item->older_) item->remove();
}

}  // namespace ringstat
