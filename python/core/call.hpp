// One call from Python. It runs without the GIL on a thread of its own, and never calls back: the
// waiting thread collects its progress and messages, and so stays free to hear Ctrl-C.
#pragma once

#include <atomic>
#include <mutex>
#include <optional>
#include <ringstat/write.hpp>
#include <string>
#include <utility>
#include <vector>

#include "base/record.hpp"

namespace ringstat::python {

/// One entry of `results`, with the counts behind it.
struct Entry {
  Record fields;
  SharedTallies tallies{};
};

struct Entries {
  std::vector<Entry> all{};
};

class Call {
 public:
  Call(int threads, std::string isa, std::optional<double> time_limit);

  /// Has the results written too. Without a file, their text is kept if `keeps_text`.
  void write_to(const std::string& command, Destination destination, bool keeps_text);

  [[nodiscard]] const RunOptions& options() const { return options_; }

  /// Null unless the results are to be written.
  [[nodiscard]] ResultWriter* writer();

  template <class Results>
  void deliver(const Results& results) {
    if (ResultWriter* target = writer()) target->write(results);
    finish();
  }
  void finish();

  /// These are for the waiting thread.
  void interrupt() { is_interrupted_ = true; }
  [[nodiscard]] std::pair<std::string, double> progress() const;
  [[nodiscard]] std::vector<std::pair<bool, std::string>> take_messages();  ///< True for a warning.
  [[nodiscard]] std::string take_text();

 private:
  RunOptions options_;
  std::optional<ResultWriter> writer_;
  std::atomic<bool> is_interrupted_ = false;

  mutable std::mutex mutex_;  // For all below.
  std::pair<std::string, double> progress_;
  std::vector<std::pair<bool, std::string>> messages_;
  std::string text_;
};

}  // namespace ringstat::python
