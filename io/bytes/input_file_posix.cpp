#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>

#include "bytes/input_file.hpp"
#include "bytes/reading.hpp"
#include "system/calls_posix.hpp"

namespace foothold::io {
namespace {

bool is_same_version(const struct stat& one, const struct stat& other) {
#ifdef __APPLE__
  constexpr auto kModified = &stat::st_mtimespec;
#else
  constexpr auto kModified = &stat::st_mtim;
#endif
  return one.st_size == other.st_size && (one.*kModified).tv_sec == (other.*kModified).tv_sec &&
         (one.*kModified).tv_nsec == (other.*kModified).tv_nsec;
}

}  // namespace

struct InputFile::Open {
  explicit Open(const std::string& path)
      : file(path == "-" ? ::dup(STDIN_FILENO)
                         : ::open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC)) {}

  Descriptor file;
  struct stat status {};
};

InputFile::InputFile(const std::string& path, const std::string& name)
    : name_(name), open_(std::make_unique<Open>(path)) {
  struct stat& status = open_->status;
  if (!open_->file.is_open() || ::fstat(open_->file.number(), &status) != 0) {
    refuse_file(name, "cannot open: " + last_system_error());
  }
  if (S_ISREG(status.st_mode)) size_ = static_cast<std::size_t>(status.st_size);
}

InputFile::~InputFile() = default;

bool InputFile::wait(std::chrono::milliseconds longest) {
  pollfd request{open_->file.number(), POLLIN, 0};
  const int ready = ::poll(&request, 1, static_cast<int>(longest.count()));
  return ready > 0 || (ready < 0 && errno != EINTR);
}

std::optional<std::size_t> InputFile::read(char* target, std::size_t most) {
  const ssize_t count = ::read(open_->file.number(), target, most);
  if (count == 0) {
    struct stat now {};
    if (size_ && ::fstat(open_->file.number(), &now) == 0 && !is_same_version(open_->status, now)) {
      refuse_changed_file(name_);
    }
    return std::nullopt;
  }
  if (count > 0) return count;
  if (errno == EINTR || errno == EAGAIN) return 0;
  refuse_file(name_, "cannot read: " + last_system_error());
}

}  // namespace foothold::io
