#pragma once

#include <vector>

#include "foothold/lp/linear_program.hpp"

namespace foothold::report {

/// The sum of a moving point's violations of rows and bounds, each counted if it is beyond the
/// tolerance. A measurement costs in proportion to the columns that moved since the last one.
class Infeasibility {
 public:
  /// Starts at the origin. The program must outlive this.
  explicit Infeasibility(const lp::LinearProgram& program);

  void move(Column column, double value);
  [[nodiscard]] double measure();

 private:
  void recompute();
  void count(lp::Variable variable);
  void touch(lp::Variable variable);

  const lp::LinearProgram& program_;
  std::vector<double> lower_;  // By variable.
  std::vector<double> upper_;
  std::vector<double> point_;
  std::vector<double> values_;      // By variable, at the last measurement.
  std::vector<double> violations_;  // Likewise.
  std::vector<lp::Variable> touched_;
  std::vector<int> is_touched_;  // Not char, whose stores may alias all else.
  double sum_ = 0;
  Index violated_ = 0;
  int updates_left_ = 0;  // Until rounding errors are wiped out.
};

}  // namespace foothold::report
