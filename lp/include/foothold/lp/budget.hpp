#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdint>
#include <limits>

namespace foothold {

/// Work units count memory touches (a matrix entry read, a vector entry updated), so they follow
/// time, at roughly 5e8 a second, and yet are the same on every run.
using Work = std::int64_t;
inline constexpr Work kUnlimitedWork = std::numeric_limits<Work>::max();

/// What a computation may use: a deadline, an amount of work and a flag that stops it.
/// A budget belongs to one thread; `fork` makes one for another.
class Budget {
 public:
  using Clock = std::chrono::steady_clock;

  struct Limits {
    Clock::time_point deadline = Clock::time_point::max();
    Work work = kUnlimitedWork;
    const std::atomic<bool>* stop = nullptr;  ///< May be raised by any thread or a signal handler.
  };

  Budget() = default;
  explicit Budget(Limits limits) : limits_(limits) {}
  Budget(const Budget&) = delete;
  Budget& operator=(const Budget&) = delete;

  /// At most `work` units of this budget. What the slice spends is spent here too, so it must not
  /// outlive this budget.
  [[nodiscard]] Budget slice(Work work) {
    return {*this, std::min(work, work_left()), this, nullptr};
  }

  /// A budget for another thread, with the same deadline and stop flag and at most `work` units.
  /// It must not outlive this budget.
  /// It also ends when `cancel` is raised. The caller charges its `spent()` here after joining.
  [[nodiscard]] Budget fork(Work work = kUnlimitedWork,
                            const std::atomic<bool>* cancel = nullptr) const {
    return {*this, std::min(work, work_left()), nullptr, cancel};
  }

  void spend(Work work) {
    for (Budget* budget = this; budget != nullptr; budget = budget->payer_) budget->spent_ += work;
  }

  /// False once any limit is reached, and from then on. Cheap enough for an inner loop: the clock
  /// and the flags are read only after some work or some calls.
  [[nodiscard]] bool remains() {
    if (spent_ >= limits_.work) return false;
    if (spent_ < next_poll_ && --calls_until_poll_ > 0) return true;
    return poll();
  }

  [[nodiscard]] Work spent() const { return spent_; }
  [[nodiscard]] Work work_left() const { return spent_ < limits_.work ? limits_.work - spent_ : 0; }
  [[nodiscard]] const Limits& limits() const { return limits_; }

 private:
  friend class Overdraft;

  Budget(const Budget& origin, Work work, Budget* payer, const std::atomic<bool>* cancel);
  bool poll();

  Limits limits_;
  const Budget* origin_ = nullptr;  // Only its flags are read, so it may be on another thread.
  Budget* payer_ = nullptr;
  Work spent_ = 0;
  Work next_poll_ = 0;
  int calls_until_poll_ = 0;
  bool interrupted_ = false;
};

}  // namespace foothold
