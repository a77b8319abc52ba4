#include "jobs/leftovers.hpp"

#include <dirent.h>
#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <mutex>
#include <string_view>
#include <utility>

namespace ringstat {
namespace {

// The list changes only with signals deferred, so a handler never sees it half changed.
std::mutex leftovers_mutex;
Leftover* newest_leftover = nullptr;

// std::filesystem::remove_all and opendir allocate, which a signal handler must not.
void remove_tree(int parent, const char* name) {
  if (::unlinkat(parent, name, 0) == 0) return;
  const int folder = ::openat(parent, name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
  if (folder < 0) return;
  alignas(dirent64) std::array<char, 2 * sizeof(dirent64)> entries{};
  for (ssize_t size = 0; (size = ::getdents64(folder, entries.data(), sizeof(dirent64))) > 0;) {
    for (ssize_t place = 0; place < size;) {
      const auto* entry = reinterpret_cast<const dirent64*>(&entries[place]);
      const std::string_view inner = entry->d_name;
      if (inner != "." && inner != "..") remove_tree(folder, entry->d_name);
      place += entry->d_reclen;
    }
  }
  ::close(folder);
  ::unlinkat(parent, name, AT_REMOVEDIR);
}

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
  if (child_ <= 0) return remove_tree(AT_FDCWD, path_.c_str());
  ::kill(child_, SIGKILL);
  ::waitpid(child_, nullptr, 0);
}

void Leftover::remove_all() {
  for (const Leftover* item = newest_leftover; item != nullptr; item = item->older_) item->remove();
}

}  // namespace ringstat
