#pragma once

#include <chrono>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>

namespace foothold::io {

/// A file, a device, a pipe or, for the path "-", standard input, open for reading its bytes.
/// Failures throw an InputError that calls it `name`.
class InputFile {
 public:
  InputFile(const std::string& path, const std::string& name);
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile();

  /// Only a regular file has one. Reading that never waits.
  [[nodiscard]] std::optional<std::size_t> size() const { return size_; }
  /// False if the time passed and `read` would still wait.
  [[nodiscard]] bool wait(std::chrono::milliseconds longest);
  /// How many bytes came, which may be 0. Nothing at the end, where a regular file is refused if
  /// it has changed since it was opened.
  [[nodiscard]] std::optional<std::size_t> read(char* target, std::size_t most);

 private:
  struct Open;

  std::string name_;
  std::unique_ptr<Open> open_;
  std::optional<std::size_t> size_;
};

}  // namespace foothold::io
