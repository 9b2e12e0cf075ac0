#include "report/infeasibility.hpp"

#include <algorithm>

#include "model/tolerances.hpp"

namespace foothold::report {
namespace {

constexpr int kUpdatesPerRecomputation = 200;

}  // namespace

Infeasibility::Infeasibility(const lp::LinearProgram& program)
    : program_(program),
      point_(program.column_count()),
      is_touched_(program.column_count() + program.row_count()) {}

void Infeasibility::move(Column column, double value) {
  point_[column] = value;
  touch(column);
}

void Infeasibility::touch(lp::Variable variable) {
  if (is_touched_[variable]) return;
  is_touched_[variable] = true;
  touched_.push_back(variable);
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
  const std::vector<double> activities = program_.activities(point_);
  values_ = point_;
  values_.insert(values_.end(), activities.begin(), activities.end());
  violations_.assign(values_.size(), 0.0);
  sum_ = 0;
  violated_ = 0;
  for (lp::Variable variable = 0; variable < size_of(values_); ++variable) count(variable);
}

void Infeasibility::count(lp::Variable variable) {
  const Row row = variable - program_.column_count();
  const double lower = row < 0 ? program_.column_lower[variable] : program_.row_lower[row];
  const double upper = row < 0 ? program_.column_upper[variable] : program_.row_upper[row];
  const double excess = std::max(lower - values_[variable], values_[variable] - upper);
  const double violation = excess > mip::kFeasibilityTolerance ? excess : 0;
  sum_ += violation - violations_[variable];
  violated_ += int{violation > 0} - int{violations_[variable] > 0};
  violations_[variable] = violation;
}

}  // namespace foothold::report
