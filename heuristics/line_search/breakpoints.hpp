#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "base/work_costs.hpp"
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
           std::span<const double> direction, Budget& budget) {
    from_ = segment_.from;
    to_ = segment_.to;
    for (const Column j : columns) {
      const bool moves = std::isfinite(direction[j]) && std::abs(direction[j]) >= kLeastSlope;
      courses_[j] = {.origin = origin[j], .slope = moves ? direction[j] : 0};
      if (moves && !segment_.projection) stop_at_bounds(j, origin[j], direction[j]);
    }
    start_.assign(origin.begin(), origin.end());
    heap_.clear();
    for (const Column j : columns) {
      Course& course = courses_[j];
      const auto at = [&](double alpha) {
        const double middle = nearest(course.origin);
        const double value = std::clamp(course.origin + alpha * course.slope,
                                        middle - segment_.reach, middle + segment_.reach);
        return std::min(std::max(value, program_.column_lower[j]), program_.column_upper[j]);
      };
      start_[j] = at(from_);
      course.value = nearest(start_[j]);
      course.end = nearest(at(to_ + kEndMargin));
      if (course.value != course.end) push_next(j);
    }
    budget.spend(work::kVisit * size_of(origin));
  }

  /// The first point of the segment, not rounded. The other columns are as in the origin.
  [[nodiscard]] std::span<const double> start() const { return start_; }
  [[nodiscard]] double first_alpha() const { return from_; }
  [[nodiscard]] bool empty() const { return heap_.empty(); }

  Breakpoint pop(Budget& budget) {
    std::pop_heap(heap_.begin(), heap_.end(), std::greater<>());
    const auto [alpha, column] = heap_.back();
    heap_.pop_back();
    Course& course = courses_[column];
    const double before = course.value;
    course.value += course.step();
    // Beyond 2⁵³ a step changes nothing.
    const bool is_last = course.value == course.end || course.value == before;
    if (!is_last) push_next(column);
    budget.spend(work::kVisit + work::kSort);
    return {alpha, column, course.step(), is_last};
  }

 private:
  // A breakpoint on the segment's very end counts, whichever way rounding errors fall.
  static constexpr double kEndMargin = 1e-9;
  // A smaller entry of a direction is noise.
  static constexpr double kLeastSlope = 1e-9;

  static double nearest(double value) { return std::floor(value + 0.5); }

  /// One column's way along the line; its rounding is now `value`, and `end` at last.
  struct Course {
    double origin = 0;
    double slope = 0;
    double value = 0;
    double end = 0;

    [[nodiscard]] double step() const { return slope > 0 ? 1 : -1; }
  };

  void stop_at_bounds(Column column, double origin, double slope) {
    const double at_lower = (program_.column_lower[column] - origin) / slope;
    const double at_upper = (program_.column_upper[column] - origin) / slope;
    from_ = std::max(from_, std::min({at_lower, at_upper, 0.0}));
    to_ = std::min(to_, std::max({at_lower, at_upper, 0.0}));
  }

  void push_next(Column column) {
    const Course& course = courses_[column];
    heap_.emplace_back((course.value + course.step() / 2 - course.origin) / course.slope, column);
    std::push_heap(heap_.begin(), heap_.end(), std::greater<>());
  }

  const lp::LinearProgram& program_;
  Segment segment_;
  double from_ = 0;
  double to_ = 0;
  std::vector<double> start_;
  std::vector<Course> courses_;
  std::vector<std::pair<double, Column>> heap_;
};

}  // namespace foothold::heuristics
