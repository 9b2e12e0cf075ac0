#include "search/bandit.hpp"

#include <algorithm>

namespace foothold::heuristics {
namespace {

// "Recent" is about this share of all work so far, so old rewards fade as a power of time.
constexpr double kMemory = 0.3;
// The boost of an arm with no recent reward, and the most that rewards add to it.
constexpr double kLeastBoost = 0.5;
constexpr double kGreatestBoost = 3;
// Rates far below this are faded memories, and move no shares.
constexpr double kNotableRate = 0.02;
// An arm counts as having had at least this share of the recent work.
constexpr double kLeastWorkShare = 0.05;

}  // namespace

double Bandit::rate(const Record& record) const {
  if (record.recent_reward == 0) return 0;
  return record.recent_reward / (kLeastWorkShare + record.recent_work / recent_work_);
}

Index Bandit::choose(std::span<const Arm> arms, Work turn) {
  double best_rate = 0;
  for (Index k = 0; k < size_of(arms); ++k) {
    if (arms[k].prior > 0) best_rate = std::max(best_rate, rate(records_[k]));
  }
  Index chosen = kNone;
  double earliest = kInfinity;
  for (Index k = 0; k < size_of(arms); ++k) {
    Record& record = records_[k];
    const double own_rate = arms[k].pace == Pace::leading ? best_rate : rate(record);
    const double boost = kLeastBoost + kGreatestBoost * own_rate / (best_rate + kNotableRate);
    if (record.share == 0) record.clock = std::max(record.clock, now_);  // Rest earns nothing.
    const double share =
        arms[k].prior * (arms[k].pace == Pace::earned ? boost : std::max(boost, 1.0));
    // What an arm owes is work, so its wait changes with its share.
    if (record.clock > now_ && record.share > 0 && share > 0) {
      record.clock = now_ + (record.clock - now_) * record.share / share;
    }
    record.share = share;
    if (share == 0) continue;
    const double end = record.clock + static_cast<double>(turn) / share;
    if (end < earliest) {
      earliest = end;
      chosen = k;
    }
  }
  return chosen;
}

void Bandit::record(Index arm, Work work, double reward) {
  const auto amount = static_cast<double>(std::max<Work>(work, 1));
  total_work_ += amount;
  const double fading = 1 / (1 + amount / (kMemory * total_work_));
  double shares = 0;
  for (Record& other : records_) {
    other.recent_work *= fading;
    other.recent_reward *= fading;
    shares += other.share;
  }
  recent_work_ = fading * recent_work_ + amount;
  now_ += amount / shares;
  Record& own = records_[arm];
  own.clock += amount / own.share;
  own.recent_work += amount;
  own.recent_reward += reward;
}

}  // namespace foothold::heuristics
