#include "line_search/breakpoints.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace foothold::heuristics {
namespace {

// A breakpoint on the segment's very end counts, whichever way rounding errors fall.
constexpr double kEndMargin = 1e-9;
// A smaller entry of a direction is noise.
constexpr double kLeastSlope = 1e-9;
constexpr Work kWorkPerColumn = 10;
constexpr Work kWorkPerBreakpoint = 30;

double nearest(double value) { return std::floor(value + 0.5); }

}  // namespace

void Breakpoints::aim(std::span<const Column> columns, std::span<const double> origin,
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
      const double value = std::clamp(course.origin + alpha * course.slope, middle - segment_.reach,
                                      middle + segment_.reach);
      return std::min(std::max(value, program_.column_lower[j]), program_.column_upper[j]);
    };
    start_[j] = at(from_);
    course.value = nearest(start_[j]);
    course.end = nearest(at(to_ + kEndMargin));
    if (course.value != course.end) push_next(j);
  }
  budget.spend(kWorkPerColumn * size_of(origin));
}

Breakpoints::Breakpoint Breakpoints::pop(Budget& budget) {
  std::pop_heap(heap_.begin(), heap_.end(), std::greater<>());
  const auto [alpha, column] = heap_.back();
  heap_.pop_back();
  Course& course = courses_[column];
  const double before = course.value;
  course.value += course.step();
  // Beyond 2⁵³ a step changes nothing.
  const bool is_last = course.value == course.end || course.value == before;
  if (!is_last) push_next(column);
  budget.spend(kWorkPerBreakpoint);
  return {alpha, column, course.step(), is_last};
}

void Breakpoints::stop_at_bounds(Column column, double origin, double slope) {
  const double at_lower = (program_.column_lower[column] - origin) / slope;
  const double at_upper = (program_.column_upper[column] - origin) / slope;
  from_ = std::max(from_, std::min({at_lower, at_upper, 0.0}));
  to_ = std::min(to_, std::max({at_lower, at_upper, 0.0}));
}

void Breakpoints::push_next(Column column) {
  const Course& course = courses_[column];
  heap_.emplace_back((course.value + course.step() / 2 - course.origin) / course.slope, column);
  std::push_heap(heap_.begin(), heap_.end(), std::greater<>());
}

}  // namespace foothold::heuristics
