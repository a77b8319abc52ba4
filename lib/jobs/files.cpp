#include "jobs/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "model/refuse.hpp"

namespace ringstat {

std::string system_cause() { return std::generic_category().message(errno); }

std::string read_file(const std::filesystem::path& path, std::size_t most_bytes) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"),
                                                             &std::fclose);
  if (!file) refuse("cannot read '{}': {}", path.string(), system_cause());
  std::string bytes;
  std::array<char, 1 << 16> buffer{};
  while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file.get())) {
    bytes.append(buffer.data(), count);
    if (bytes.size() > most_bytes) {
      refuse("'{}' is too large (the limit is {} MiB)", path.string(), most_bytes >> 20);
    }
  }
  if (std::ferror(file.get()) != 0) refuse("cannot read '{}': {}", path.string(), system_cause());
  return bytes;
}

bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) bytes.remove_prefix(written);
  }
  return true;
}

AtomicFile::AtomicFile(const std::filesystem::path& path, std::string_view locked_suffix)
    : name_(path), target_(path) {
  std::error_code ignored;
  const auto status = std::filesystem::status(path, ignored);
  if (exists(status) && (!is_regular_file(status) || path == "/dev/stdout")) {
    open();
    return;
  }
  if (exists(status)) {
    if (::access(path.c_str(), W_OK) != 0) fail();
    target_ = std::filesystem::canonical(path);  // A symbolic link stays a link.
  }
  if (!target_.has_filename()) refuse("cannot write '{}': it is not a file name", path.string());
  temporary_ = target_;
  temporary_ += locked_suffix.empty() ? fmt::format(".{}.tmp", getpid()) : locked_suffix;
  open();
  discard();
}

AtomicFile::~AtomicFile() { discard(); }

void AtomicFile::open() {
  if (temporary_.empty()) {
    descriptor_ = ::open(target_.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
  } else {
    ::unlink(temporary_.c_str());
    descriptor_ = ::open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  }
  if (descriptor_ < 0) fail();
}

void AtomicFile::discard() {
  if (descriptor_ < 0) return;
  ::close(descriptor_);
  descriptor_ = -1;
  if (!temporary_.empty()) ::unlink(temporary_.c_str());
}

void AtomicFile::fail() const { refuse("cannot write '{}': {}", name_.string(), system_cause()); }

void AtomicFile::write(std::string_view bytes) {
  if (descriptor_ < 0) open();
  if (!write_all(descriptor_, bytes)) fail();
}

void AtomicFile::commit() {
  if (temporary_.empty()) return;
  if (descriptor_ < 0) open();
  if (struct stat old{}; ::stat(target_.c_str(), &old) == 0) ::fchmod(descriptor_, old.st_mode);
  // Without the sync, a power cut could keep the rename and lose the contents.
  if (::fsync(descriptor_) != 0 || ::rename(temporary_.c_str(), target_.c_str()) != 0) fail();
  temporary_.clear();
  discard();
}

void make_folder(const std::filesystem::path& path) {
  std::error_code failure;
  create_directories(path, failure);
  if (failure) refuse("cannot make the folder '{}': {}", path.string(), failure.message());
}

void write_file(const std::filesystem::path& path, std::string_view bytes) {
  AtomicFile file(path);
  file.write(bytes);
  file.commit();
}

}  // namespace ringstat
