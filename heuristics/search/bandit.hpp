#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "foothold/lp/budget.hpp"
#include "foothold/lp/sparse_matrix.hpp"

namespace foothold::heuristics {

/// Shares work among arms in proportion to prior × boost, where an arm's boost grows with its
/// recent reward per unit of work. Each arm has a clock that advances by its work over its share,
/// and the one whose next turn would end first runs (weighted fair queueing). So an arm that
/// overruns its turn waits that much longer, and an arm with a small share starts late.
class Bandit {
 public:
  /// How an arm's boost comes about.
  enum class Pace : std::uint8_t {
    earned,
    steady,   ///< It does not shrink for lack of rewards.
    leading,  ///< It keeps up with that of the most rewarded arm.
  };
  struct Arm {
    double prior = 0;  ///< With none, the arm rests.
    Pace pace = Pace::earned;
  };

  explicit Bandit(Index arm_count) : records_(arm_count) {}

  /// The arm that gets the next turn of this much work; kNone if all rest.
  [[nodiscard]] Index choose(std::span<const Arm> arms, Work turn);
  /// Reports on the chosen arm. A reward is between 0 and 1.
  void record(Index arm, Work work, double reward);

 private:
  struct Record {
    double clock = 0;
    double share = 0;
    double recent_work = 0;
    double recent_reward = 0;
  };

  [[nodiscard]] double rate(const Record& record) const;

  std::vector<Record> records_;
  double now_ = 0;
  double total_work_ = 0;
  double recent_work_ = 0;
};

}  // namespace foothold::heuristics
