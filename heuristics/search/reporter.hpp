#pragma once

#include <deque>
#include <exception>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "foothold/heuristics/solve.hpp"

namespace foothold::heuristics {

/// Calls the caller's callbacks, one at a time, in the order of posting and under no lock. A thread
/// that finds another one calling leaves its messages to that, so a slow callback holds up only
/// one.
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
  Reporter(const Options& options, const Budget& budget)
      : options_(options), budget_(budget.fork()) {}

  /// Only queues it, so the caller may hold a lock. `deliver` must follow.
  void post(Message message);
  /// Throws what a callback has thrown, now or earlier. No callback follows that one.
  void deliver();
  void log(std::string_view line, LogLevel level = LogLevel::progress) {
    post({.text = std::string(line), .level = level});
    deliver();
  }

 private:
  const Options& options_;
  const Budget budget_{};

  std::mutex mutex_;  // Guards all below.
  std::deque<Message> queue_;
  std::size_t waiting_points_ = 0;
  std::exception_ptr failure_;
  bool is_calling_ = false;
};

}  // namespace foothold::heuristics
