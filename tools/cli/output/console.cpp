#include "cli/output/console.hpp"

#include <algorithm>
#include <mutex>
#include <optional>
#include <string>
#include <utility>

#include "cli/host/process.hpp"
#include "cli/host/streams.hpp"
#include "foothold/io/errors.hpp"
#include "text/utf8.hpp"

namespace foothold::cli {
namespace {

constexpr const char* kEraseToEnd = "\x1b[K";

std::recursive_mutex console_mutex;  // Last words may come from a thread that holds it.
std::string live_line;

void draw(std::string_view line) { write_parts(Stream::output, {"\r", line, kEraseToEnd}); }

/// Prints above the live line. Returns the cause of a failure.
std::optional<std::string> put(std::string_view text, Stream stream) {
  const std::lock_guard lock(console_mutex);
  if (!live_line.empty()) draw("");
  std::optional<std::string> failure = write_parts(stream, {text});
  if (!live_line.empty()) draw(live_line);
  return failure;
}

}  // namespace

void print_line(std::string_view line) { print_block(io::printable(line) + "\n"); }

void print_block(std::string_view text) {
  if (const std::optional<std::string> failure = put(text, Stream::output)) {
    throw io::OutputError("standard output: cannot write: " + *failure);
  }
}

void print_warning(std::string_view message) {
  put("warning: " + io::printable(message) + "\n", Stream::errors);
}

void print_error(std::string_view message) {
  put("error: " + io::printable(message) + "\n", Stream::errors);
}

void print_lines_as_errors(std::string_view text) {
  std::string safe;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    safe += io::printable(line) + "\n";
    text.remove_prefix(std::min(text.size(), line.size() + 1));
  }
  put(safe, Stream::errors);
}

bool is_terminal() { return environment_variable("TERM") != "dumb" && accept_escape_sequences(); }

bool takes_colour() { return environment_variable("NO_COLOR").empty(); }

std::size_t terminal_width() {
  constexpr std::size_t kUsualWidth = 80;
  return output_width().value_or(kUsualWidth);
}

void set_live_line(std::string line) {
  const std::lock_guard lock(console_mutex);
  if (line != live_line) draw(line);
  live_line = std::move(line);
}

}  // namespace foothold::cli
