#pragma once

#include <atomic>
#include <deque>
#include <exception>
#include <memory>
#include <mutex>
#include <optional>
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
    std::optional<SolveProgress> progress{};  ///< If it is there, the rest does not count.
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

  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(Budget::Clock::now() - start_).count();
  }
  /// Whether the progress callback wants a call, although nothing may have happened.
  [[nodiscard]] bool is_progress_due() const;
  /// Raised once that callback has asked to stop. It is not called again.
  [[nodiscard]] const std::atomic<bool>& stopped() const { return stopped_; }

 private:
  const Options& options_;
  const Budget budget_{};
  const Budget::Clock::time_point start_ = Budget::Clock::now();
  std::atomic<double> last_progress_ = 0;  // In seconds.
  std::atomic<bool> stopped_ = false;

  std::mutex mutex_;  // Guards all below.
  std::deque<Message> queue_;
  std::size_t waiting_points_ = 0;
  std::exception_ptr failure_;
  bool is_calling_ = false;
};

}  // namespace foothold::heuristics
