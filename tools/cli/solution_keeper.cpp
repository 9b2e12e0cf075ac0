#include "solution_keeper.hpp"

#include <algorithm>
#include <chrono>
#include <system_error>
#include <utility>

#include "foothold/io/solution_file.hpp"

namespace foothold::cli {
namespace {

using Clock = Budget::Clock;

// Writing takes at most 2% of one core, and the file lags by a tenth of a second unless it is huge.
constexpr int kRestPerWrite = 50;
constexpr Clock::duration kShortestRest = std::chrono::milliseconds(100);
constexpr Clock::duration kLongestRest = std::chrono::seconds(5);

}  // namespace

void SolutionKeeper::keep(const Incumbent& incumbent) {
  Kept kept{incumbent.objective, {incumbent.point.begin(), incumbent.point.end()}};
  {
    const std::lock_guard lock(mutex_);
    unwritten_ = std::move(kept);
  }
  changed_.notify_one();
  if (writer_.joinable() || !file_.is_atomic()) return;
  try {
    writer_ = std::thread([this] { write_as_they_come(); });
  } catch (const std::system_error&) {
    finish();  // No thread is to be had, so the search waits for the write.
  }
}

void SolutionKeeper::write(const Kept& kept) const {
  file_.write(io::format_solution(model_, kept.point, kept.objective));
}

void SolutionKeeper::write_as_they_come() {
  std::unique_lock lock(mutex_);
  for (;;) {
    changed_.wait(lock, [this] { return stopping_ || unwritten_; });
    if (stopping_) return;
    std::optional<Kept> kept = std::exchange(unwritten_, std::nullopt);
    lock.unlock();
    const Clock::time_point start = Clock::now();
    try {
      write(*kept);
      kept.reset();
    } catch (const std::exception&) {
      // It is tried again, at the latest by `finish`, which reports the failure.
    }
    const auto rest =
        std::clamp(kRestPerWrite * (Clock::now() - start), kShortestRest, kLongestRest);
    lock.lock();
    if (!unwritten_) unwritten_ = std::move(kept);
    changed_.wait_for(lock, rest, [this] { return stopping_; });
  }
}

void SolutionKeeper::stop() {
  if (!writer_.joinable()) return;
  {
    const std::lock_guard lock(mutex_);
    stopping_ = true;
  }
  changed_.notify_one();
  writer_.join();
}

void SolutionKeeper::finish() {
  stop();
  if (const std::optional<Kept> kept = std::exchange(unwritten_, std::nullopt)) write(*kept);
}

}  // namespace foothold::cli
