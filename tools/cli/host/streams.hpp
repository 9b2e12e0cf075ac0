#pragma once

#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

// What console.cpp needs of the operating system.
namespace foothold::cli {

enum class Stream { output, errors };

/// Writes the UTF-8 parts as they are, and flushes. Returns the cause of a failure.
std::optional<std::string> write_parts(Stream stream,
                                       std::initializer_list<std::string_view> parts);

/// Whether standard output is a terminal that obeys escape sequences, if need be from now on.
[[nodiscard]] bool accept_escape_sequences();
/// In characters, if it is known; 0 while the process is in the background.
[[nodiscard]] std::optional<std::size_t> output_width();

}  // namespace foothold::cli
