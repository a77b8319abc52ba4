// What is being written: its format, its output, and the frame of its JSON.
#pragma once

#include <chrono>
#include <ringstat/write.hpp>
#include <string>
#include <vector>

#include "jobs/control.hpp"
#include "output/output.hpp"

namespace ringstat::io {

class Document {
 public:
  Document(std::string_view command, const Destination& destination, const RunOptions& options);

  [[nodiscard]] bool is(std::string_view format) const { return format_ == format; }
  [[nodiscard]] const std::string& format() const { return format_; }

  /// In JSON, goes before each entry of `results`. Returns whether it is the first.
  bool begin_result();

  /// These go into JSON only, after the results.
  void keep(const SharedTallies& tallies);

  void commit();

  const Control control;
  Output out;

 private:
  std::string command_;
  std::string format_;
  int ranks_;
  bool has_results_ = false;
  std::vector<SharedTallies> tallies_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace ringstat::io
