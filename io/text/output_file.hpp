#pragma once

#include <string>
#include <string_view>

#include "foothold/io/errors.hpp"

namespace foothold::io {

/// A place for output, checked before the work that fills it. All methods throw OutputError.
///
/// A file is replaced atomically: a reader, or a kill, finds the old content or the new, whole.
/// A symbolic link keeps pointing to it, and it keeps its permissions. Devices, pipes, standard
/// output (the path "-") and files in read-only folders cannot be replaced, so they are written to.
class OutputFile {
 public:
  /// Checks that the path can be written, and changes nothing.
  explicit OutputFile(std::string path);

  /// Whether `write` replaces the content atomically.
  [[nodiscard]] bool is_atomic() const { return !target_.empty(); }
  void write(std::string_view content) const {
    if (is_atomic()) return replace(content);
    if (stream_ >= 0) return write_to_stream(content);
    write_directly(content);
  }

 private:
  void replace(std::string_view content) const;
  void write_to_stream(std::string_view content) const;
  void write_directly(std::string_view content) const;

  std::string path_;
  std::string target_;  // The file behind all links, if it can be replaced.
  int stream_ = -1;     // The open descriptor that the path stands for, if any.
};

}  // namespace foothold::io
