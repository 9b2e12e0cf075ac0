#pragma once

#include <cstdint>
#include <functional>
#include <stdexcept>
#include <string>

namespace foothold::io {

/// A file cannot be read, or is wrong. `what()` is "FILE:LINE: CAUSE"; it quotes the file's own
/// bytes, which may be in any encoding.
class InputError : public std::runtime_error {
 public:
  InputError(const std::string& message, std::int64_t line)
      : std::runtime_error(message), line_(line) {}

  /// Counted from 1; 0 if the fault concerns the whole file.
  [[nodiscard]] std::int64_t line() const { return line_; }

 private:
  std::int64_t line_;
};

/// A file cannot be written.
class OutputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Receives "FILE:LINE: CAUSE" where a file can be understood in more than one way. May be empty.
using WarningHandler = std::function<void(const std::string&)>;

}  // namespace foothold::io
