#include <cstdlib>

#include "cli/host/streams.hpp"
#include "system/calls_windows.hpp"

namespace foothold::cli {
namespace {

HANDLE handle_of(Stream stream) {
  return ::GetStdHandle(stream == Stream::output ? STD_OUTPUT_HANDLE : STD_ERROR_HANDLE);
}

/// The console outlives the process, so it gets its mode back.
bool enable_escape_sequences() {
  constexpr DWORD kNeeded = ENABLE_PROCESSED_OUTPUT | ENABLE_VIRTUAL_TERMINAL_PROCESSING;
  static DWORD mode_before = 0;
  const HANDLE console = handle_of(Stream::output);
  if (::GetConsoleMode(console, &mode_before) == 0) return false;
  std::atexit([] { ::SetConsoleMode(handle_of(Stream::output), mode_before); });
  return ::SetConsoleMode(console, mode_before | kNeeded) != 0;
}

}  // namespace

std::optional<std::string> write_parts(Stream stream,
                                       std::initializer_list<std::string_view> parts) {
  for (const std::string_view part : parts) {
    if (!io::write_all(handle_of(stream), part)) return io::last_system_error();
  }
  return std::nullopt;
}

bool accept_escape_sequences() {
  static const bool is_enabled = enable_escape_sequences();
  return is_enabled;
}

std::optional<std::size_t> output_width() {
  CONSOLE_SCREEN_BUFFER_INFO screen{};
  if (::GetConsoleScreenBufferInfo(handle_of(Stream::output), &screen) == 0) return std::nullopt;
  return screen.srWindow.Right - screen.srWindow.Left + 1;
}

}  // namespace foothold::cli
