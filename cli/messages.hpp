// Everything that goes to standard error: progress, notes, warnings and errors.
#pragma once

#include <chrono>
#include <string>
#include <string_view>

namespace ringstat::cli {

class Messages {
 public:
  enum class Level { silent, warnings, everything };

  explicit Messages(Level level);
  Messages(const Messages&) = delete;
  Messages& operator=(const Messages&) = delete;
  ~Messages() { clear_progress(); }

  /// Shown on a terminal only, once the command has run for two seconds.
  void progress(std::string_view task, double share_done);
  void clear_progress();

  void note(std::string_view text);
  void warn(std::string_view text);

 private:
  using Clock = std::chrono::steady_clock;

  Level level_;
  bool shows_progress_;
  bool has_progress_line_ = false;
  Clock::time_point next_progress_ = Clock::now() + std::chrono::seconds(2);
  std::string task_;
  Clock::time_point task_start_;
  double first_share_ = 0;  // A resumed task does not start from zero.
  double last_share_ = 0;
};

void print_error(std::string_view text);

}  // namespace ringstat::cli
