#include "search/reporter.hpp"

#include <algorithm>
#include <utility>

namespace foothold::heuristics {

void Reporter::post(Message message) {
  constexpr std::size_t kMostWaitingValues = 4'000'000;
  if (message.progress) {
    last_progress_ = message.progress->seconds;
  } else if (message.point ? !options_.on_incumbent : !options_.on_log) {
    return;
  }
  const std::lock_guard lock(mutex_);
  // Only the latest state is of interest to a callback that has fallen behind.
  if (message.progress)
    std::erase_if(queue_, [](const Message& old) { return old.progress.has_value(); });
  const auto& point = queue_.emplace_back(std::move(message)).point;
  if (!point) return;
  if (waiting_points_++ * point->size() <= kMostWaitingValues) return;
  queue_.erase(
      std::ranges::find_if(queue_, [](const Message& old) { return old.point != nullptr; }));
  --waiting_points_;
}

bool Reporter::is_progress_due() const {
  constexpr double kSecondsBetweenCalls = 0.1;
  return options_.on_progress && seconds() >= last_progress_ + kSecondsBetweenCalls;
}

void Reporter::deliver() {
  std::unique_lock lock(mutex_);
  while (!is_calling_ && !failure_ && !queue_.empty()) {
    const Message message = std::move(queue_.front());
    queue_.pop_front();
    if (message.point && --waiting_points_ > 0 && !budget_.fork().remains()) continue;
    is_calling_ = true;
    lock.unlock();
    std::exception_ptr failure;
    try {
      if (message.progress) {
        if (!stopped_ && !options_.on_progress(*message.progress)) stopped_ = true;
      } else if (message.point) {
        options_.on_incumbent({message.objective, *message.point, message.text, message.rank});
      } else {
        options_.on_log(message.level, message.text);
      }
    } catch (...) {
      failure = std::current_exception();
    }
    lock.lock();
    failure_ = std::move(failure);
    is_calling_ = false;
  }
  if (failure_) std::rethrow_exception(failure_);
}

}  // namespace foothold::heuristics
