#include <fcntl.h>
#include <sys/stat.h>

#include <array>
#include <charconv>
#include <climits>
#include <cstdio>
#include <utility>

#include "system/calls_posix.hpp"
#include "text/output_file.hpp"

namespace foothold::io {
namespace {

constexpr mode_t kNewFileMode = 0666;  // Before the umask.
constexpr mode_t kPermissionBits = 0777;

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

bool write_all(int descriptor, std::string_view content) {
  while (!content.empty()) {
    const ssize_t count = ::write(descriptor, content.data(), content.size());
    if (count < 0 && errno != EINTR) return false;
    if (count > 0) content.remove_prefix(count);
  }
  return true;
}

/// A new file beside `target`, which is removed again unless it takes the target's place.
class Sibling {
 public:
  explicit Sibling(const std::string& target) : file_(create(target)), exists_(file_.is_open()) {}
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
  int create(const std::string& target) {
    const std::string stem = folder_of(target) + ".foothold-" + std::to_string(::getpid()) + "-";
    for (int attempt = 0;; ++attempt) {
      path_ = stem + std::to_string(attempt);
      const int file = ::open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, kNewFileMode);
      if (file >= 0 || errno != EEXIST) return file;
    }
  }

  std::string path_;
  Descriptor file_;
  bool exists_;
};

}  // namespace

OutputFile::OutputFile(std::string path) : path_(std::move(path)) {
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
  const Sibling probe(target);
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
  Sibling sibling(target_);
  if (!sibling.file().is_open() || !write_all(sibling.file().number(), content)) fail(path_);
  if (struct stat old{}; ::stat(target_.c_str(), &old) == 0) {
    ::fchmod(sibling.file().number(), old.st_mode & kPermissionBits);
  }
  if (sibling.become(target_)) return;
  // A file that is mounted into a container, or is another user's in /tmp, can only be written to.
  if (errno != EBUSY && errno != EPERM) fail(path_);
  write_directly(content);
}

void OutputFile::write_directly(std::string_view content) const {
  Descriptor file(::open(path_.c_str(), O_WRONLY | O_TRUNC | O_CLOEXEC));
  if (!file.is_open() || !write_all(file.number(), content) || !file.close()) fail(path_);
}

}  // namespace foothold::io
