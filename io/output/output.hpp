// Where a command's results go: standard output, a file that appears whole, or a string.
#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "jobs/files.hpp"

namespace ringstat::io {

enum class Colour : std::uint8_t { red = 31, green = 32, yellow = 33 };

class Output {
 public:
  enum class To : std::uint8_t { standard_output, memory };

  explicit Output(To destination);
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;

  /// Refuses at once a file that cannot be written.
  void redirect(const std::string& path);

  void write(std::string_view text);

  template <class... Args>
  void print(fmt::format_string<Args...> format, Args&&... args) {
    write(fmt::format(format, std::forward<Args>(args)...));
  }

  /// Colours the text on a terminal, and leaves it as it is elsewhere.
  [[nodiscard]] std::string paint(std::string_view text, Colour colour) const;

  /// Until this is called, an existing file is untouched.
  void commit();

  [[nodiscard]] bool is_empty() const { return is_empty_; }
  [[nodiscard]] const std::string& memory() const { return buffer_; }

 private:
  void flush();

  To destination_;
  bool has_colour_;
  bool is_empty_ = true;
  std::optional<AtomicFile> file_;
  std::string buffer_;
};

}  // namespace ringstat::io
