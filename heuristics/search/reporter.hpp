#pragma once

#include <atomic>
#include <condition_variable>
#include <deque>
#include <exception>
#include <memory>
#include <mutex>
#include <string>
#include <thread>
#include <vector>

#include "foothold/heuristics/solve.hpp"

namespace foothold::heuristics {

/// Calls the caller's callbacks, one at a time, in the order of posting and under no lock. Where
/// workers run freely, a thread of its own makes the calls, so that none waits for a slow one.
/// Otherwise `deliver` does, unless another thread is at it already.
///
/// An incumbent is passed over only if a better one waits behind it, and either the solve must end
/// or the waiting points take too much memory.
class Reporter {
 public:
  /// A line of the log, or with a point an incumbent, whose source is the text.
  struct Message {
    std::string text;
    LogLevel level = LogLevel::progress;
    std::shared_ptr<const std::vector<double>> point{};
    double objective = 0;
    int rank = kNone;
  };

  /// The arguments must outlive this.
  explicit Reporter(const Options& options) : options_(options) {}
  Reporter(const Options& options, const Budget& budget);
  ~Reporter() { dismiss_messenger(); }

  /// Only queues it, so the caller may hold a lock. `deliver` must follow.
  void post(Message message);
  /// Throws what a callback has thrown, now or earlier. No callback follows that one.
  void deliver();
  void log(std::string_view line, LogLevel level = LogLevel::progress);
  /// Waits for the last callback, and throws as `deliver` does. No other thread may be posting.
  void finish();

  /// To be forked: the solve's, but it also ends once a callback has thrown.
  [[nodiscard]] const Budget& budget() const { return budget_; }

 private:
  void serve();
  void call_all(std::unique_lock<std::mutex>& lock);
  void dismiss_messenger();

  const Options& options_;
  std::atomic<bool> has_failed_ = false;
  Budget budget_;

  std::mutex mutex_;  // Guards all below.
  std::condition_variable changed_;
  std::deque<Message> queue_;
  std::size_t waiting_points_ = 0;
  std::exception_ptr failure_;
  bool is_calling_ = false;
  bool has_messenger_ = false;
  std::thread messenger_;
};

}  // namespace foothold::heuristics
