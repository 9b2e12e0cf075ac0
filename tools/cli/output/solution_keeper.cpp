#include "cli/output/solution_keeper.hpp"

#include <algorithm>
#include <chrono>
#include <string>
#include <utility>

#include "cli/output/console.hpp"
#include "cli/output/delivery.hpp"
#include "solution/solution_text.hpp"

namespace foothold::cli {
namespace {

using Clock = Budget::Clock;

// Writing takes at most 2% of one core, and the file lags by a tenth of a second unless it is huge.
constexpr int kRestPerWrite = 50;
constexpr Clock::duration kShortestRest = std::chrono::milliseconds(100);
constexpr Clock::duration kLongestRest = std::chrono::seconds(5);

Clock::duration rest_after(Clock::time_point start) {
  return std::clamp(kRestPerWrite * (Clock::now() - start), kShortestRest, kLongestRest);
}

}  // namespace

SolutionKeeper::SolutionKeeper(const io::OutputFile& file, const mip::Model& model)
    : file_(file), model_(model) {
  latest_.point.reserve(model.column_count());
  taken_.point.reserve(model.column_count());
}

void SolutionKeeper::keep(const Incumbent& incumbent) {
  {
    const std::lock_guard lock(mutex_);
    latest_.objective = incumbent.objective;
    latest_.point.assign(incumbent.point.begin(), incumbent.point.end());
    if (std::exchange(is_new_, true) && writer_.joinable()) return;
  }
  changed_.notify_one();
  if (writer_.joinable() || !file_.is_replaceable() || Clock::now() < next_write_) return;
  try {
    writer_ = std::thread([this] { write_as_they_come(); });
  } catch (const std::exception&) {
    const Clock::time_point start = Clock::now();
    is_new_ = !try_to_write(latest_);
    next_write_ = Clock::now() + rest_after(start);
  }
}

bool SolutionKeeper::try_to_write(const Result::Solution& solution) {
  try {
    try {
      file_.write(io::solution_text(model_, solution.point, solution.objective));
      return true;
    } catch (const io::OutputError& error) {
      if (!std::exchange(has_warned_, true)) {
        print_warning(std::string(error.what()) + "; it will be tried again");
      }
      return false;
    }
  } catch (const std::bad_alloc&) {
    return false;
  }
}

void SolutionKeeper::write_as_they_come() {
  std::unique_lock lock(mutex_);
  for (;;) {
    changed_.wait(lock, [this] { return stopping_ || is_new_; });
    if (stopping_) return;
    std::swap(taken_, latest_);
    is_new_ = false;
    lock.unlock();
    const Clock::time_point start = Clock::now();
    const bool written = try_to_write(taken_);
    const Clock::duration rest = rest_after(start);
    lock.lock();
    if (!written && !std::exchange(is_new_, true)) std::swap(taken_, latest_);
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
  if (!is_new_) return;
  deliver_solution(file_, io::solution_text(model_, latest_.point, latest_.objective));
  is_new_ = false;
}

}  // namespace foothold::cli
