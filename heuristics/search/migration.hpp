#pragma once

#include <cstdint>
#include <mutex>
#include <utility>
#include <vector>

namespace foothold::heuristics {

/// Where BRKGA leaves its elites for other islands, and finds theirs. Any thread may call it.
class Migration {
 public:
  using Keys = std::vector<double>;

  struct Party {
    std::uint64_t number = 0;  ///< Counts from 1.
    std::vector<Keys> members;
  };

  /// They replace the party before them.
  void emigrate(std::vector<Keys> members) {
    const std::lock_guard lock(mutex_);
    emigrants_ = {emigrants_.number + 1, std::move(members)};
  }
  /// It has no members unless its number is higher than this.
  [[nodiscard]] Party emigrants_after(std::uint64_t number) const {
    const std::lock_guard lock(mutex_);
    return emigrants_.number > number ? emigrants_ : Party();
  }

  /// Only the latest few are kept.
  void immigrate(Keys keys) {
    constexpr std::size_t kMostWaiting = 8;
    const std::lock_guard lock(mutex_);
    if (immigrants_.size() == kMostWaiting) immigrants_.erase(immigrants_.begin());
    immigrants_.push_back(std::move(keys));
  }
  /// Nobody has checked their keys.
  [[nodiscard]] std::vector<Keys> take_immigrants() {
    const std::lock_guard lock(mutex_);
    return std::exchange(immigrants_, {});
  }

 private:
  mutable std::mutex mutex_;
  Party emigrants_;
  std::vector<Keys> immigrants_;
};

}  // namespace foothold::heuristics
