#include "jobs/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>
#include <utility>

#include "base/refuse.hpp"

namespace ringstat {
namespace {

constexpr int kMostLinks = 40;  // As in Linux.

// Only root may give a file away, but anyone may choose among their own groups.
void copy_owner_and_mode(const std::filesystem::path& from, int descriptor) {
  struct stat old = {};
  if (::stat(from.c_str(), &old) != 0) return;
  for (const uid_t owner : {old.st_uid, static_cast<uid_t>(-1)}) {
    if (::fchown(descriptor, owner, old.st_gid) == 0) break;
  }
  ::fchmod(descriptor, old.st_mode & ACCESSPERMS);
}

// A folder that may not be read, or whose file system cannot sync one, is no failure.
bool sync_folder_of(const std::filesystem::path& file) {
  const int folder = ::open((file.parent_path() / ".").c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (folder < 0) return true;
  const int cause = ::fsync(folder) == 0 ? 0 : errno;
  ::close(folder);
  errno = cause;
  return cause != EIO && cause != ENOSPC && cause != EDQUOT;
}

}  // namespace

std::string system_cause() { return std::generic_category().message(errno); }

void require_whole_path(const std::filesystem::path& path) {
  if (path.native().find('\0') != std::string::npos)
    refuse("a path cannot hold a NUL character, as the one that starts '{}' does", path.c_str());
}

std::string read_file(const std::filesystem::path& path, std::size_t most_bytes) {
  require_whole_path(path);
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

std::filesystem::path through_links(std::filesystem::path path) {
  require_whole_path(path);
  for (int links = 0; links < kMostLinks; ++links) {
    std::error_code is_no_link;
    const std::filesystem::path next = read_symlink(path, is_no_link);
    if (is_no_link) break;
    path = path.parent_path() / next;
  }
  return path;
}

AtomicFile::AtomicFile(const std::filesystem::path& path, std::string_view locked_suffix)
    : name_(path), target_(through_links(path)) {
  struct stat old = {};
  if (::stat(path.c_str(), &old) == 0) {
    // A link under /dev/fd may lead to a file that has lost its name.
    std::error_code ignored;
    if (!S_ISREG(old.st_mode) || path == "/dev/stdout" || !equivalent(path, target_, ignored)) {
      target_ = path;
      open();
      return;
    }
    if (::access(path.c_str(), W_OK) != 0) fail();
  } else if (errno != ENOENT) {
    fail();  // Such as a loop of links, or one that the system forbids us to follow.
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
    if (descriptor_ < 0) fail();
    return;
  }
  const DeferredSignals deferred;
  ::unlink(temporary_.c_str());
  descriptor_ = ::open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (descriptor_ < 0) fail();
  unfinished_.emplace(temporary_);
  copy_owner_and_mode(target_, descriptor_);  // Before any contents, which may be private.
}

void AtomicFile::discard() {
  if (descriptor_ >= 0) ::close(std::exchange(descriptor_, -1));
  unfinished_.reset();
}

void AtomicFile::fail() const { refuse("cannot write '{}': {}", name_.string(), system_cause()); }

void AtomicFile::write(std::string_view bytes) {
  if (descriptor_ < 0) open();
  if (!write_all(descriptor_, bytes)) fail();
}

void AtomicFile::commit() {
  if (temporary_.empty()) return;
  if (descriptor_ < 0) open();
  // Without the sync, a power cut could keep the rename and lose the contents.
  if (::fsync(descriptor_) != 0 || ::rename(temporary_.c_str(), target_.c_str()) != 0) fail();
  temporary_.clear();
  discard();
  if (!sync_folder_of(target_)) fail();  // Without this one, it could lose the rename.
}

void make_folder(const std::filesystem::path& path) {
  std::error_code failure;
  create_directories(through_links(path), failure);
  if (failure) refuse("cannot make the folder '{}': {}", path.string(), failure.message());
}

void write_file(const std::filesystem::path& path, std::string_view bytes) {
  AtomicFile file(path);
  file.write(bytes);
  file.commit();
}

}  // namespace ringstat
