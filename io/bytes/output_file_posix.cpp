#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>

#ifdef __linux__
#include <sys/xattr.h>
#endif

#include <algorithm>
#include <array>
#include <charconv>
#include <climits>
#include <cstdio>
#include <utility>

#include "bytes/output_file.hpp"
#include "system/calls_posix.hpp"

namespace foothold::io {
namespace {

constexpr mode_t kNewFileMode = 0666;  // Before the umask.
constexpr mode_t kOwnerOnly = 0600;
constexpr mode_t kPermissionBits = 07777;

[[noreturn]] void fail(const std::string& path) {
  throw OutputError(path + ": cannot write: " + last_system_error());
}

/// With its final slash; empty for the current folder.
std::string folder_of(const std::string& path) { return path.substr(0, path.rfind('/') + 1); }

/// The descriptor that a path such as /dev/fd/3 names, or −1.
int descriptor_named(std::string_view path) {
  if (path == "-" || path == "/dev/stdout") return STDOUT_FILENO;
  if (path == "/dev/stderr") return STDERR_FILENO;
  int number = -1;
  for (const std::string_view folder : {"/dev/fd/", "/proc/self/fd/"}) {
    if (path.starts_with(folder)) {
      std::from_chars(path.data() + folder.size(), path.data() + path.size(), number);
    }
  }
  return number;
}

/// Follows symbolic links, also to a file that does not exist yet.
std::string behind_links(std::string path) {
  constexpr int kMostLinks = 40;
  std::array<char, PATH_MAX> buffer;
  for (int links = 0; links < kMostLinks && descriptor_named(path) < 0; ++links) {
    const ssize_t length = ::readlink(path.c_str(), buffer.data(), buffer.size());
    if (length <= 0) break;
    path = buffer[0] == '/' ? std::string() : folder_of(path);
    path.append(buffer.data(), length);
  }
  return path;
}

/// A POSIX access list narrows what the group's permission bits seem to allow.
bool copy_access_list([[maybe_unused]] const std::string& from, [[maybe_unused]] int to) {
#ifdef __linux__
  constexpr const char* kAccessList = "system.posix_acl_access";
  std::string list(std::max<ssize_t>(::getxattr(from.c_str(), kAccessList, nullptr, 0), 0), '\0');
  if (!list.empty()) {
    return ::getxattr(from.c_str(), kAccessList, list.data(), list.size()) == std::ssize(list) &&
           ::fsetxattr(to, kAccessList, list.data(), list.size(), 0) == 0;
  }
  ::fremovexattr(to, kAccessList);  // The folder may have handed one down.
#endif
  return true;
}

/// False if this process may not give `file` the owner and group of the file at `path`.
bool copy_access(const std::string& path, const struct stat& old, int file) {
  struct stat own {};
  if (::fstat(file, &own) != 0) return false;
  const bool has_owner = own.st_uid == old.st_uid && own.st_gid == old.st_gid;
  if (!has_owner && ::fchown(file, old.st_uid, old.st_gid) != 0) return false;
  ::fchmod(file, old.st_mode & kPermissionBits);  // Some file systems have no permissions.
  return copy_access_list(path, file);
}

/// A plain `open` would wait for a reader, and `write` for room, whatever the limits.
void write_to_pipe(const std::string& path, std::string_view content,
                   const Budget::Limits& limits) {
  constexpr int kMillisecondsBetweenTries = 5;
  // A search ends with the limit, and a reader that keeps reading must still get its result.
  constexpr int kMillisecondsOfSilence = 1000;
  const auto check_limits = [&](const char* cause) {
    if (!Budget({.deadline = limits.deadline, .stop = limits.stop}).remains()) {
      throw OutputError(path + ": cannot write: " + cause);
    }
  };
  int number = -1;
  while ((number = ::open(path.c_str(), O_WRONLY | O_NONBLOCK | O_CLOEXEC)) < 0) {
    if (errno != ENXIO) fail(path);
    check_limits("no program has opened the pipe for reading");
    ::poll(nullptr, 0, kMillisecondsBetweenTries);
  }
  const Descriptor pipe(number);
  while (!write_all(pipe.number(), content, kMillisecondsOfSilence)) {
    if (errno != EAGAIN) fail(path);
    check_limits("the pipe's reader has stopped reading");
  }
}

/// A new file beside `target`, which is removed again unless it takes the target's place.
class Sibling {
 public:
  Sibling(const std::string& target, mode_t mode)
      : file_(create(target, mode)), exists_(file_.is_open()) {}
  Sibling(const Sibling&) = delete;
  Sibling& operator=(const Sibling&) = delete;
  ~Sibling() {
    if (exists_) ::unlink(path_.c_str());
  }

  [[nodiscard]] const Descriptor& file() const { return file_; }
  bool become(const std::string& target) {
    exists_ = !file_.close() || ::rename(path_.c_str(), target.c_str()) != 0;
    return !exists_;
  }

 private:
  int create(const std::string& target, mode_t mode) {
    const std::string stem = folder_of(target) + ".foothold-" + std::to_string(::getpid()) + "-";
    for (int attempt = 0;; ++attempt) {
      path_ = stem + std::to_string(attempt);
      const int file = ::open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
      if (file >= 0 || errno != EEXIST) return file;
    }
  }

  std::string path_;
  Descriptor file_;
  bool exists_;
};

}  // namespace

OutputFile::OutputFile(std::string path, const Budget::Limits& limits)
    : path_(std::move(path)), limits_(limits) {
  std::string target = behind_links(path_);
  stream_ = descriptor_named(target);
  if (stream_ >= 0) {
    if (::write(stream_, "", 0) < 0 && errno == EBADF) fail(path_);
    return;
  }
  struct stat status {};
  const bool exists = ::stat(path_.c_str(), &status) == 0;
  if (exists ? ::access(path_.c_str(), W_OK) != 0 : errno != ENOENT || path_.empty()) fail(path_);
  if (exists && S_ISDIR(status.st_mode))
    throw OutputError(path_ + ": cannot write: it is a folder");
  if (exists && !S_ISREG(status.st_mode)) return;
  *holds_older_content_ = exists && status.st_size > 0;
  const Sibling probe(target, kOwnerOnly);
  if (probe.file().is_open()) {
    target_ = std::move(target);
  } else if (!exists) {
    fail(path_);
  }
}

void OutputFile::write_to_stream(std::string_view content) const {
  if (!write_all(stream_, content)) fail(path_);
}

void OutputFile::replace(std::string_view content) const {
  struct stat old {};
  const bool exists = ::stat(target_.c_str(), &old) == 0;
  Sibling sibling(target_, exists ? kOwnerOnly : kNewFileMode);
  if (!sibling.file().is_open()) fail(path_);
  // The copy comes first in any case, so that a full disk does not cost the old content.
  if (std::string_view rest = content; !write_all(sibling.file().number(), rest)) fail(path_);
  if (exists && !copy_access(target_, old, sibling.file().number())) return write_directly(content);
  if (sibling.become(target_)) return;
  // A file that is mounted into a container, or is another user's in /tmp, can only be written to.
  if (errno != EBUSY && errno != EPERM) fail(path_);
  write_directly(content);
}

void OutputFile::write_directly(std::string_view content) const {
  // Without limits, it is the host's signal that ends a wait, by interrupting `open`.
  const bool has_limits = limits_.stop != nullptr || limits_.deadline != Budget::Limits().deadline;
  if (struct stat now{}; has_limits && ::stat(path_.c_str(), &now) == 0 && S_ISFIFO(now.st_mode)) {
    return write_to_pipe(path_, content, limits_);
  }
  Descriptor file(::open(path_.c_str(), O_WRONLY | O_TRUNC | O_CLOEXEC));
  if (!file.is_open() || !write_all(file.number(), content) || !file.close()) fail(path_);
}

}  // namespace foothold::io
