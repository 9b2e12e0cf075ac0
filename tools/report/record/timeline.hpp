#pragma once

#include <cstdint>
#include <vector>

#include "foothold/lp/budget.hpp"

namespace foothold::report {

/// One or more turns in a row.
struct Bar {
  double start = 0;
  double end = 0;
  int source = 0;
  Work work = 0;
  std::int64_t turns = 1;
  bool is_mixed = false;  ///< Its turns went to several sources, of which `source` is one.
};

/// The turns of one thread. Once there are many bars, short turns are joined into bars that last a
/// fixed share of the time so far, so their number grows only with its logarithm. A mixed bar goes
/// to the source that is owed the most time, so each gets its true share of the picture.
class Timeline {
 public:
  /// The more `threads` there are, the coarser is each one's picture.
  void add(const Bar& turn, int threads);
  [[nodiscard]] const std::vector<Bar>& bars() const { return bars_; }

 private:
  void mix(const Bar& turn);

  std::vector<Bar> bars_;
  std::vector<double> owed_;  // By source: the time that it ran, less the time that it is shown.
};

}  // namespace foothold::report
