#pragma once

#include <atomic>
#include <memory>
#include <string>
#include <string_view>

#include "foothold/io/errors.hpp"
#include "foothold/lp/budget.hpp"

namespace foothold::io {

/// A place for output, checked before the work that fills it. All methods throw OutputError.
///
/// A file is replaced atomically: a reader, or a kill, finds the old content or the new, whole.
/// A symbolic link keeps pointing to it, and it keeps its owner, group and permissions. Devices,
/// pipes, standard output (the path "-"), files in read-only folders and files whose owner could
/// not be kept cannot be replaced, so they are written to.
class OutputFile {
 public:
  /// Checks that the path can be written, and changes nothing. The deadline and the stop flag end
  /// the wait for the reader of a named pipe.
  explicit OutputFile(std::string path, const Budget::Limits& limits = {});

  [[nodiscard]] const std::string& path() const { return path_; }
  /// Whether `write` replaces the content, and so may be called again.
  [[nodiscard]] bool is_replaceable() const { return !target_.empty(); }
  /// Whether it is a file that was not empty, and neither this object nor a copy has written it.
  [[nodiscard]] bool holds_older_content() const { return *holds_older_content_; }

  void write(std::string_view content) const {
    if (is_replaceable()) {
      replace(content);
    } else if (stream_ >= 0) {
      write_to_stream(content);
    } else {
      write_directly(content);
    }
    *holds_older_content_ = false;
  }

 private:
  void replace(std::string_view content) const;
  void write_to_stream(std::string_view content) const;
  void write_directly(std::string_view content) const;

  std::string path_;
  Budget::Limits limits_;
  std::string target_;  // The file behind all links, if it can be replaced.
  int stream_ = -1;     // The open descriptor that the path stands for, if any.
  std::shared_ptr<std::atomic<bool>> holds_older_content_ = std::make_shared<std::atomic<bool>>();
};

}  // namespace foothold::io
