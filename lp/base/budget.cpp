#include "foothold/lp/budget.hpp"

namespace foothold {
namespace {

// About 0.1 ms of work between two looks at the clock, which costs some 20 units.
constexpr Work kWorkBetweenPolls = 50'000;
constexpr int kCallsBetweenPolls = 64;

}  // namespace

Budget::Budget(const Budget& origin, Work work, Budget* payer, const std::atomic<bool>* cancel)
    : limits_{origin.limits_.deadline, work, cancel}, origin_(&origin), payer_(payer) {}

bool Budget::poll() {
  for (const Budget* budget = this; budget != nullptr; budget = budget->origin_) {
    const std::atomic<bool>* stop = budget->limits_.stop;
    if (stop != nullptr && stop->load(std::memory_order_relaxed)) interrupted_ = true;
  }
  if (limits_.deadline != Clock::time_point::max() && Clock::now() >= limits_.deadline) {
    interrupted_ = true;
  }
  if (interrupted_) {
    // Whoever pays for this slice must learn of the interruption at its next question.
    for (Budget* budget = this; budget != nullptr; budget = budget->payer_) budget->next_poll_ = 0;
    return false;
  }
  next_poll_ = spent_ + kWorkBetweenPolls;
  calls_until_poll_ = kCallsBetweenPolls;
  return true;
}

}  // namespace foothold
