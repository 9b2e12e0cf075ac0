#include "report/record/infeasibility.hpp"

#include <algorithm>

#include "model/tolerances.hpp"

namespace foothold::report {
namespace {

constexpr int kUpdatesPerRecomputation = 500;

std::vector<double> joined(std::vector<double> of_columns, const std::vector<double>& of_rows) {
  of_columns.insert(of_columns.end(), of_rows.begin(), of_rows.end());
  return of_columns;
}

}  // namespace

Infeasibility::Infeasibility(const lp::LinearProgram& program)
    : program_(program),
      lower_(joined(program.column_lower, program.row_lower)),
      upper_(joined(program.column_upper, program.row_upper)),
      point_(program.column_count()),
      is_touched_(lower_.size()) {}

inline void Infeasibility::touch(lp::Variable variable) {
  if (is_touched_[variable]) return;
  is_touched_[variable] = true;
  touched_.push_back(variable);
}

inline void Infeasibility::count(lp::Variable variable) {
  const double value = values_[variable];
  const double excess = std::max(lower_[variable] - value, value - upper_[variable]);
  const double violation = excess > mip::kFeasibilityTolerance ? excess : 0;
  if (violation == violations_[variable]) return;
  sum_ += violation - violations_[variable];
  violated_ += int{violation > 0} - int{violations_[variable] > 0};
  violations_[variable] = violation;
}

void Infeasibility::move(Column column, double value) {
  point_[column] = value;
  touch(column);
}

double Infeasibility::measure() {
  if (updates_left_-- == 0) recompute();
  const Index columns = program_.column_count();
  const Index moved = size_of(touched_);  // The rows follow them.
  for (Index k = 0; k < moved; ++k) {
    const Column j = touched_[k];
    const double change = point_[j] - values_[j];
    values_[j] = point_[j];
    for (const auto [i, value] : program_.columns[j]) {
      values_[columns + i] += value * change;
      touch(columns + i);
    }
  }
  for (const lp::Variable variable : touched_) {
    count(variable);
    is_touched_[variable] = false;
  }
  touched_.clear();
  if (violated_ == 0) sum_ = 0;
  return std::max(sum_, 0.0);
}

void Infeasibility::recompute() {
  updates_left_ = kUpdatesPerRecomputation;
  values_ = joined(point_, program_.activities(point_));
  violations_.assign(values_.size(), 0.0);
  sum_ = 0;
  violated_ = 0;
  for (lp::Variable variable = 0; variable < size_of(values_); ++variable) count(variable);
}

}  // namespace foothold::report
