#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include "system/calls_posix.hpp"
#include "text/input_file.hpp"
#include "text/reading.hpp"

namespace foothold::io {

struct InputFile::Open {
  explicit Open(const std::string& path)
      : file(path == "-" ? ::dup(STDIN_FILENO)
                         : ::open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC)) {}

  Descriptor file;
};

InputFile::InputFile(const std::string& path, const std::string& name)
    : name_(name), open_(std::make_unique<Open>(path)) {
  struct stat status {};
  if (!open_->file.is_open() || ::fstat(open_->file.number(), &status) != 0) {
    refuse_file(name, "cannot open: " + last_system_error());
  }
  if (S_ISREG(status.st_mode)) size_ = static_cast<std::size_t>(status.st_size);
}

InputFile::~InputFile() = default;

std::optional<Bytes> InputFile::map() const {
  const int number = open_->file.number();
  // Standard input may have been read in part, and a mapping would start over.
  if (!size_ || ::lseek(number, 0, SEEK_CUR) != 0) return std::nullopt;
  // The padding may reach beyond the file's last page, so the file is laid over blank pages.
  constexpr int kAccess = PROT_READ | PROT_WRITE;
  void* const pages =
      ::mmap(nullptr, *size_ + Bytes::kPadding, kAccess, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (pages == MAP_FAILED) return std::nullopt;
  Bytes bytes(static_cast<char*>(pages), *size_,
              [](char* first, std::size_t count) { ::munmap(first, count); });
  if (::mmap(pages, *size_, kAccess, MAP_PRIVATE | MAP_FIXED, number, 0) == MAP_FAILED) {
    return std::nullopt;
  }
  return bytes;
}

bool InputFile::wait(std::chrono::milliseconds longest) {
  pollfd request{open_->file.number(), POLLIN, 0};
  const int ready = ::poll(&request, 1, static_cast<int>(longest.count()));
  return ready > 0 || (ready < 0 && errno != EINTR);
}

std::optional<std::size_t> InputFile::read(char* target, std::size_t most) {
  const ssize_t count = ::read(open_->file.number(), target, most);
  if (count == 0) return std::nullopt;
  if (count > 0) return count;
  if (errno == EINTR || errno == EAGAIN) return 0;
  refuse_file(name_, "cannot read: " + last_system_error());
}

}  // namespace foothold::io
