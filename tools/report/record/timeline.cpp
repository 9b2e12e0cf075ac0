#include "report/record/timeline.hpp"

#include <algorithm>

namespace foothold::report {
namespace {

constexpr std::size_t kExactBars = 4000;    // Of all threads together.
constexpr double kSharePerThread = 0.0005;  // Some 5,000 bars for each tenfold of the time.

void extend(Bar& bar, const Bar& turn) {
  bar.end = turn.end;
  bar.work += turn.work;
  bar.turns += turn.turns;
}

}  // namespace

void Timeline::add(const Bar& turn, int threads) {
  owed_.resize(std::max<std::size_t>(owed_.size(), turn.source + 1));
  if (bars_.empty()) return bars_.push_back(turn);
  Bar& last = bars_.back();
  if (last.source == turn.source && !last.is_mixed) return extend(last, turn);
  const double shortest = kSharePerThread * threads * turn.start;
  if (bars_.size() * threads < kExactBars || turn.start - last.start >= shortest) {
    return bars_.push_back(turn);
  }
  mix(turn);
}

void Timeline::mix(const Bar& turn) {
  Bar& last = bars_.back();
  owed_[last.source] += last.end - last.start;
  owed_[turn.source] += turn.end - last.end;
  extend(last, turn);
  last.is_mixed = true;
  last.source = static_cast<int>(std::max_element(owed_.begin(), owed_.end()) - owed_.begin());
  owed_[last.source] -= last.end - last.start;
}

}  // namespace foothold::report
