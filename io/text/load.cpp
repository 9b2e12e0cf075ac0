#include "text/load.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>

#include "text/descriptor.hpp"
#include "text/reading.hpp"

namespace foothold::io {
namespace {

constexpr int kWaitMilliseconds = 5;
constexpr std::size_t kLoadedBytesPerWorkUnit = 4;
/// Fresh memory for a copy of a large file costs more than parsing it.
constexpr std::size_t kSmallestMappedFile = std::size_t{1} << 18;
/// Spares the wait for the end of an endless device.
constexpr std::string_view kNoEncodingsStart("\0\0\0\0", 4);

/// A silent pipe must not outlast the deadline. Waiting is not work, so it asks a fresh fork of
/// the budget, which always looks at the clock.
void wait_for_input(const Descriptor& file, const Budget& budget) {
  pollfd request{file.number(), POLLIN, 0};
  for (;;) {
    const int ready = ::poll(&request, 1, kWaitMilliseconds);
    if (ready > 0 || (ready < 0 && errno != EINTR)) return;
    if (!budget.fork().remains()) throw Interrupted();
  }
}

}  // namespace

Bytes load(const std::string& path, const std::string& name, Budget& budget) {
  const Descriptor file(path == "-" ? ::dup(STDIN_FILENO)
                                    : ::open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC));
  struct stat status {};
  if (!file.is_open() || ::fstat(file.number(), &status) != 0) {
    refuse_file(name, "cannot open: " + last_system_error());
  }
  const bool regular = S_ISREG(status.st_mode);
  const std::size_t expected = regular ? static_cast<std::size_t>(status.st_size) : 0;
  check_text_size(name, expected);

  // Standard input may have been read in part, and a mapping would start over.
  if (expected >= kSmallestMappedFile && ::lseek(file.number(), 0, SEEK_CUR) == 0) {
    if (std::optional<Bytes> mapped = Bytes::map(file.number(), expected)) {
      return std::move(*mapped);
    }
  }
  Bytes bytes;
  bytes.room(expected + Bytes::kPadding);
  for (;;) {
    if (!regular) wait_for_input(file, budget);
    const std::size_t wanted =
        regular && bytes.size() <= expected
            ? std::min(kBytesPerStep, expected + Bytes::kPadding - bytes.size())
            : kBytesPerStep;
    const ssize_t count = ::read(file.number(), bytes.room(wanted), wanted);
    if (count == 0) return bytes;
    if (count < 0) {
      if (errno == EINTR || errno == EAGAIN) continue;
      refuse_file(name, "cannot read: " + last_system_error());
    }
    bytes.resize(bytes.size() + count);
    check_text_size(name, bytes.size());
    if (bytes.view().starts_with(kNoEncodingsStart)) refuse_zero_bytes(name);
    charge(budget, count / kLoadedBytesPerWorkUnit);
  }
}

}  // namespace foothold::io
