#include "search/reporter.hpp"

#include <algorithm>
#include <system_error>
#include <utility>

#include "base/cores.hpp"
#include "base/parallel.hpp"

namespace foothold::heuristics {

Reporter::Reporter(const Options& options, const Budget& budget)
    : options_(options), budget_(budget.fork(kUnlimitedWork, &has_failed_)) {
  // A deterministic run waits for its callbacks, since one may stop it.
  if (options.deterministic || usable_threads(options.threads) == 1) return;
  if (!options.on_incumbent && !options.on_log) return;
  try {
    has_messenger_ = true;
    messenger_ = std::thread([this] { serve(); });
  } catch (const std::system_error&) {
    has_messenger_ = false;
  }
}

void Reporter::post(Message message) {
  constexpr std::size_t kMostWaitingValues = 4'000'000;
  if (message.point ? !options_.on_incumbent : !options_.on_log) return;
  const std::lock_guard lock(mutex_);
  const auto& point = queue_.emplace_back(std::move(message)).point;
  if (!point) return;
  if (waiting_points_++ * point->size() <= kMostWaitingValues) return;
  queue_.erase(
      std::ranges::find_if(queue_, [](const Message& old) { return old.point != nullptr; }));
  --waiting_points_;
}

void Reporter::deliver() {
  std::unique_lock lock(mutex_);
  has_messenger_ ? changed_.notify_one() : call_all(lock);
  if (failure_) std::rethrow_exception(failure_);
}

void Reporter::log(std::string_view line, LogLevel level) {
  post({.text = std::string(line), .level = level});
  deliver();
}

void Reporter::finish() {
  dismiss_messenger();
  deliver();
}

void Reporter::serve() {
  use_allowed_cores();
  std::unique_lock lock(mutex_);
  for (call_all(lock); has_messenger_; call_all(lock)) changed_.wait(lock);
}

void Reporter::call_all(std::unique_lock<std::mutex>& lock) {
  while (!is_calling_ && !failure_ && !queue_.empty()) {
    const Message message = std::move(queue_.front());
    queue_.pop_front();
    if (message.point && --waiting_points_ > 0 && !budget_.fork().remains()) continue;
    is_calling_ = true;
    lock.unlock();
    std::exception_ptr failure;
    try {
      if (message.point) {
        options_.on_incumbent({message.objective, *message.point, message.text, message.rank});
      } else {
        options_.on_log(message.level, message.text);
      }
    } catch (...) {
      failure = std::current_exception();
      has_failed_ = true;
    }
    lock.lock();
    failure_ = std::move(failure);
    is_calling_ = false;
  }
}

void Reporter::dismiss_messenger() {
  std::unique_lock lock(mutex_);
  if (!std::exchange(has_messenger_, false)) return;
  lock.unlock();
  changed_.notify_one();
  messenger_.join();
}

}  // namespace foothold::heuristics
