#pragma once

#include <span>
#include <utility>
#include <vector>

#include "foothold/lp/budget.hpp"
#include "foothold/lp/linear_program.hpp"

namespace foothold::heuristics {

/// The part of the line x + α·d that is searched.
struct Segment {
  double from = -1;  ///< The first α, at most 0.
  double to = 2;     ///< The last α, at least 0.
  /// A column that meets a bound stays there while the others go on. Otherwise the segment ends.
  bool projection = true;
  Index reach = 100;  ///< A column also stays once it is this many steps from the rounding of x.
};

/// The places at which the rounding of a line changes, by α and then by column (Boland and others
/// 2014, sections 3.1 and 3.3). A heap holds only the next one of each column.
class Breakpoints {
 public:
  struct Breakpoint {
    double alpha;
    Column column;
    double step;   ///< +1 or −1.
    bool is_last;  ///< Of this column.
  };

  /// The program must outlive this, and the columns that are rounded must have integral bounds.
  Breakpoints(const lp::LinearProgram& program, const Segment& segment)
      : program_(program), segment_(segment), courses_(program.column_count()) {}

  void aim(std::span<const Column> columns, std::span<const double> origin,
           std::span<const double> direction, Budget& budget);

  /// The first point of the segment, not rounded. The other columns are as in the origin.
  [[nodiscard]] std::span<const double> start() const { return start_; }
  [[nodiscard]] double first_alpha() const { return from_; }
  [[nodiscard]] bool empty() const { return heap_.empty(); }
  Breakpoint pop(Budget& budget);

 private:
  /// One column's way along the line; its rounding is now `value`, and `end` at last.
  struct Course {
    double origin = 0;
    double slope = 0;
    double value = 0;
    double end = 0;

    [[nodiscard]] double step() const { return slope > 0 ? 1 : -1; }
  };

  void stop_at_bounds(Column column, double origin, double slope);
  void push_next(Column column);

  const lp::LinearProgram& program_;
  Segment segment_;
  double from_ = 0;
  double to_ = 0;
  std::vector<double> start_;
  std::vector<Course> courses_;
  std::vector<std::pair<double, Column>> heap_;
};

}  // namespace foothold::heuristics
