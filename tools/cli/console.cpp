#include "console.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <string>
#include <system_error>

#include "foothold/io/errors.hpp"
#include "unicode.hpp"

namespace foothold::cli {

void print_line(std::string_view line) { print_block(printable(line) + "\n"); }

void print_block(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw io::OutputError("standard output: cannot write: " +
                          std::generic_category().message(errno));
  }
}

void print_warning(std::string_view message) {
  std::fputs(("warning: " + printable(message) + "\n").c_str(), stderr);
}

void print_error(std::string_view message) {
  std::fputs(("error: " + printable(message) + "\n").c_str(), stderr);
}

void print_lines_as_errors(std::string_view text) {
  std::string safe;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    safe += printable(line) + "\n";
    text.remove_prefix(std::min(text.size(), line.size() + 1));
  }
  std::fputs(safe.c_str(), stderr);
}

}  // namespace foothold::cli
