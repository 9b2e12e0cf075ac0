#include "base/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <exception>
#include <mutex>
#include <thread>
#include <utility>
#include <vector>

#include "base/cores.hpp"

namespace foothold {

int repeatable_threads([[maybe_unused]] int wanted) {
#ifdef FOOTHOLD_HAS_THREADS
  // A modest number holds on any machine, so that a deterministic run repeats on a smaller one.
  constexpr int kAlwaysGranted = 64;
  return wanted <= kAlwaysGranted ? wanted : std::min(wanted, allowed_cores());
#else
  return 1;
#endif
}

int usable_threads(int wanted) {
  return wanted <= 1 ? 1 : std::min(repeatable_threads(wanted), thread_limit());
}

/// Whoever lowers `unclaimed_` owns a task. The job's other fields are written before it is raised,
/// and stay until `unfinished_` is 0, so an owner reads them without a lock.
class Crew::Helpers {
 public:
  explicit Helpers(int count) {
    try {
      while (size_of(threads_) < count) threads_.emplace_back([this] { serve(); });
    } catch (const std::exception&) {
      return;  // The system has no more threads, or no memory for their stacks.
    }
  }
  Helpers(const Helpers&) = delete;
  Helpers& operator=(const Helpers&) = delete;
  ~Helpers() {
    is_dismissed_ = true;
    announce();
    for (std::thread& thread : threads_) thread.join();
  }

  [[nodiscard]] int count() const { return size_of(threads_); }

  void run(Index count, const std::function<void(Index)>& task) {
    task_ = &task;
    task_count_ = count;
    first_failed_ = count;
    unfinished_ = count;
    unclaimed_ = count;
    ++jobs_;
    announce();
    run_unclaimed();
    wait_until([this] { return unfinished_ == 0; });
    if (error_) std::rethrow_exception(std::exchange(error_, nullptr));
  }

 private:
  void serve() {
    use_allowed_cores();
    while (!is_dismissed_) {
      const std::int64_t seen = jobs_;
      run_unclaimed();
      wait_until([&] { return jobs_ != seen || is_dismissed_; });
    }
  }

  void run_unclaimed() {
    for (Index left = unclaimed_; left > 0; left = unclaimed_) {
      if (!unclaimed_.compare_exchange_weak(left, left - 1)) continue;
      const Index index = task_count_ - left;
      try {
        (*task_)(index);
      } catch (...) {
        const std::lock_guard lock(mutex_);
        if (index < first_failed_) error_ = std::current_exception();
        first_failed_ = std::min(first_failed_, index);
      }
      if (--unfinished_ == 0) announce();
    }
  }

  void announce() {
    const std::lock_guard lock(mutex_);
    changed_.notify_all();
  }

  /// Waking a thread takes as long as a task of the Cholesky factorization, so it does not go to
  /// sleep at once.
  template <class Condition>
  void wait_until(const Condition& holds) {
    using Clock = std::chrono::steady_clock;
    constexpr std::chrono::microseconds kWakefulness(500);
    for (const auto end = Clock::now() + kWakefulness; Clock::now() < end;) {
      if (holds()) return;
      std::this_thread::yield();
    }
    std::unique_lock lock(mutex_);
    changed_.wait(lock, holds);
  }

  const std::function<void(Index)>* task_ = nullptr;
  Index task_count_ = 0;
  std::atomic<Index> unclaimed_ = 0;
  std::atomic<Index> unfinished_ = 0;
  std::atomic<std::int64_t> jobs_ = 0;
  std::atomic<bool> is_dismissed_ = false;
  std::mutex mutex_;
  std::condition_variable changed_;
  Index first_failed_ = 0;
  std::exception_ptr error_;
  std::vector<std::thread> threads_;
};

Crew::Crew(int wanted) : wanted_(wanted) {}

Crew::~Crew() = default;

int Crew::muster() {
  if (!helpers_) helpers_ = std::make_unique<Helpers>(usable_threads(wanted_) - 1);
  return 1 + helpers_->count();
}

void Crew::for_each(Index count, const std::function<void(Index)>& task) {
  muster();
  helpers_->run(count, task);
}

void for_each_in_parallel(Index count, int threads, const std::function<void(Index)>& task) {
  Crew(std::min(threads, count)).for_each(count, task);
}

}  // namespace foothold
