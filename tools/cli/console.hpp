#pragma once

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

}  // namespace foothold::cli
