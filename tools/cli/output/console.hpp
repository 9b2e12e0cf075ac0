#pragma once

#include <string>
#include <string_view>

namespace foothold::cli {

// Everything is flushed at once. A failed write to standard output throws io::OutputError.

/// One line on standard output, made safe for a terminal.
void print_line(std::string_view line);
/// Whole lines on standard output, as they are.
void print_block(std::string_view text);

// These go to standard error, made safe for a terminal.
void print_warning(std::string_view message);
void print_error(std::string_view message);
void print_lines_as_errors(std::string_view text);

/// Whether standard output is a terminal that can redraw a line.
[[nodiscard]] bool is_terminal();
/// False if NO_COLOR is set to anything.
[[nodiscard]] bool takes_colour();
/// In characters; 0 while the process is in the background, where the last line is the shell's.
[[nodiscard]] std::size_t terminal_width();
/// Keeps this text on the terminal's last line, below all that is printed. An empty one erases it.
void set_live_line(std::string line);

}  // namespace foothold::cli
