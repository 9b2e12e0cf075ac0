#pragma once

#include <atomic>
#include <ctime>

namespace foothold::cli {

/// The user's wish to stop. A signal handler may use it.
class StopRequest {
 public:
  [[nodiscard]] const std::atomic<bool>& flag() const { return is_made_; }

  /// Raises the flag. True if the user insists, and the process should end at once.
  bool make() {
    const std::time_t now = std::time(nullptr);
    if (is_made_) return now - first_ >= kSecondsBeforeInsisting;
    first_ = now;
    is_made_ = true;
    return false;
  }

 private:
  /// Programs such as `timeout` send their signal twice in a row. Only a later one is a person who
  /// does not want to wait.
  static constexpr std::time_t kSecondsBeforeInsisting = 2;

  std::atomic<bool> is_made_ = false;
  std::atomic<std::time_t> first_ = 0;
};

}  // namespace foothold::cli
