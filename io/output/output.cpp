#include "output/output.hpp"

#include <unistd.h>

#include <utility>

#include "model/refuse.hpp"

namespace ringstat::io {
namespace {

constexpr std::size_t kBufferSize = 1 << 16;

}  // namespace

Output::Output(Sink sink, bool has_colour) : sink_(std::move(sink)), has_colour_(has_colour) {}

void Output::redirect(const std::string& path) {
  file_.emplace(path);
  has_colour_ = false;
}

void Output::write(std::string_view text) {
  is_empty_ = is_empty_ && text.empty();
  buffer_ += text;
  if (buffer_.size() >= kBufferSize) flush();
}

std::string Output::paint(std::string_view text, Colour colour) const {
  return has_colour_ ? fmt::format("\033[{}m{}\033[0m", static_cast<int>(colour), text)
                     : std::string(text);
}

void Output::flush() {
  if (file_) {
    file_->write(buffer_);
  } else if (sink_) {
    sink_(buffer_);
  } else if (!write_all(STDOUT_FILENO, buffer_)) {
    refuse("cannot write to standard output: {}", system_cause());
  }
  buffer_.clear();
}

void Output::commit() {
  flush();
  if (file_) file_->commit();
}

}  // namespace ringstat::io
