#pragma once

#include <atomic>
#include <mutex>

namespace foothold::mip {

/// Runs an action on first use, and again later if it throws. `std::call_once` promises that too,
/// but with MinGW's threads the call after an exception waits forever.
class Once {
 public:
  template <class Action>
  void run(const Action& action) {
    if (is_done_.load(std::memory_order_acquire)) return;
    const std::lock_guard lock(mutex_);
    if (is_done_.load(std::memory_order_relaxed)) return;
    action();
    is_done_.store(true, std::memory_order_release);
  }

 private:
  std::mutex mutex_;
  std::atomic<bool> is_done_ = false;
};

}  // namespace foothold::mip
