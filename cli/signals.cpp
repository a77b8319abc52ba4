#include "signals.hpp"

#include <unistd.h>

#include <array>
#include <atomic>
#include <climits>
#include <csignal>

namespace ringstat::cli {
namespace {

std::atomic<bool> stops_gently = false;
std::atomic<bool> stop_signalled = false;
std::array<char, PATH_MAX> doomed_path{};

void on_signal(int number) {
  if (stops_gently && (number == SIGINT || number == SIGTERM)) {
    stop_signalled = true;
    return;
  }
  if (doomed_path[0] != '\0') ::unlink(doomed_path.data());
  static_cast<void>(std::signal(number, SIG_DFL));
  static_cast<void>(std::raise(number));
}

}  // namespace

void install_signal_handlers() {
  for (const int number : {SIGINT, SIGTERM, SIGPIPE})
    static_cast<void>(std::signal(number, on_signal));
  // A file-size limit then fails the write, which is reported, where it would have killed us.
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
}

void remove_when_killed(const std::string& path) {
  doomed_path.fill('\0');
  if (path.size() < doomed_path.size()) path.copy(doomed_path.data(), path.size());
}

void stop_gently_on_signals() { stops_gently = true; }

bool stop_was_signalled() { return stop_signalled; }

}  // namespace ringstat::cli
