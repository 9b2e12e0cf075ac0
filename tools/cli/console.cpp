#include "console.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <mutex>
#include <string>
#include <system_error>
#include <utility>

#include "foothold/io/errors.hpp"
#include "unicode.hpp"

namespace foothold::cli {
namespace {

constexpr const char* kEraseToEnd = "\x1b[K";

std::recursive_mutex console_mutex;  // Last words may come from a thread that holds it.
std::string live_line;

void draw(const char* line) {
  std::fprintf(stdout, "\r%s%s", line, kEraseToEnd);
  std::fflush(stdout);
}

/// Prints above the live line. Returns the error number of a failure, and else 0.
int put(std::string_view text, std::FILE* stream) {
  const std::lock_guard lock(console_mutex);
  if (!live_line.empty()) draw("");
  const bool is_written =
      std::fwrite(text.data(), 1, text.size(), stream) == text.size() && std::fflush(stream) == 0;
  const int error = is_written ? 0 : errno;
  if (!live_line.empty()) draw(live_line.c_str());
  return error;
}

std::string_view environment(const char* name) {
  const char* const value = std::getenv(name);
  return value == nullptr ? "" : value;
}

}  // namespace

void print_line(std::string_view line) { print_block(printable(line) + "\n"); }

void print_block(std::string_view text) {
  if (const int error = put(text, stdout); error != 0) {
    throw io::OutputError("standard output: cannot write: " +
                          std::generic_category().message(error));
  }
}

void print_warning(std::string_view message) {
  put("warning: " + printable(message) + "\n", stderr);
}

void print_error(std::string_view message) { put("error: " + printable(message) + "\n", stderr); }

void print_lines_as_errors(std::string_view text) {
  std::string safe;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    safe += printable(line) + "\n";
    text.remove_prefix(std::min(text.size(), line.size() + 1));
  }
  put(safe, stderr);
}

bool is_terminal() { return ::isatty(STDOUT_FILENO) == 1 && environment("TERM") != "dumb"; }

bool takes_colour() { return environment("NO_COLOR").empty(); }

std::size_t terminal_width() {
  constexpr std::size_t kUsualWidth = 80;
  const pid_t foreground = ::tcgetpgrp(STDOUT_FILENO);
  if (foreground > 0 && foreground != ::getpgrp()) return 0;
  winsize size{};
  const bool is_known = ::ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
  return is_known ? size.ws_col : kUsualWidth;
}

void set_live_line(std::string line) {
  const std::lock_guard lock(console_mutex);
  if (line != live_line) draw(line.c_str());
  live_line = std::move(line);
}

}  // namespace foothold::cli
