#include <sys/ioctl.h>
#include <unistd.h>

#include "cli/host/streams.hpp"
#include "system/calls_posix.hpp"

namespace foothold::cli {

std::optional<std::string> write_parts(Stream stream,
                                       std::initializer_list<std::string_view> parts) {
  const int descriptor = stream == Stream::output ? STDOUT_FILENO : STDERR_FILENO;
  for (std::string_view part : parts) {
    if (!io::write_all(descriptor, part)) return io::last_system_error();
  }
  return std::nullopt;
}

bool accept_escape_sequences() { return ::isatty(STDOUT_FILENO) == 1; }

std::optional<std::size_t> output_width() {
  const pid_t foreground = ::tcgetpgrp(STDOUT_FILENO);
  if (foreground > 0 && foreground != ::getpgrp()) return 0;
  winsize size{};
  if (::ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) != 0 || size.ws_col == 0) return std::nullopt;
  return size.ws_col;
}

}  // namespace foothold::cli
