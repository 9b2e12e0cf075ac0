#pragma once

#include "foothold/lp/budget.hpp"

namespace foothold {

/// A slice that may exceed the work left in its budget, for a step that cannot be resumed. The
/// deadline and the stop flag still hold.
class Overdraft : public Budget {
 public:
  explicit Overdraft(Budget& budget, Work work = kUnlimitedWork)
      : Budget(budget, work, &budget, nullptr) {}
};

}  // namespace foothold
