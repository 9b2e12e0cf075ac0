#pragma once

#include <mutex>
#include <string_view>

#include "foothold/heuristics/solve.hpp"

namespace foothold::heuristics {

/// Calls the caller's callbacks, one at a time.
class Reporter {
 public:
  /// The options must outlive this.
  explicit Reporter(const Options& options) : options_(options) {}

  void announce(const Incumbent& incumbent) {
    const std::lock_guard lock(mutex_);
    if (options_.on_incumbent) options_.on_incumbent(incumbent);
  }

  void log(std::string_view line, LogLevel level = LogLevel::progress) {
    const std::lock_guard lock(mutex_);
    if (options_.on_log) options_.on_log(level, line);
  }

 private:
  const Options& options_;
  std::mutex mutex_;
};

}  // namespace foothold::heuristics
