#include "cuts/pool/relaxation.hpp"

#include <cmath>

#include "base/work_costs.hpp"

namespace foothold::mip {
namespace {

// An integer without a bound can go far for the sake of divisibility, and take other columns along.
constexpr double kIntegerReach = 1e8;
// Otherwise a column without a bound stays within this multiple of its value in the LP, or of 1.
constexpr double kReachPerUnit = 1e3;

}  // namespace

Relaxation::Relaxation(const Model& model, const SparseMatrix& rows, const Inequalities& cuts)
    : model_(model), rows_(rows), cuts_(cuts), column_count_(model.column_count()) {
  for (Column column = 0; column < column_count_; ++column) {
    integer_.push_back(static_cast<std::uint8_t>(model.is_integer(column)));
  }
  for (Row row = 0; row < rows.size(); ++row) {
    integer_.push_back(static_cast<std::uint8_t>(has_integer_activity(rows[row])));
  }
}

void Relaxation::load(std::span<const double> column_lower, std::span<const double> column_upper,
                      std::span<const double> point, Budget& budget) {
  lower_.resize(variable_count());
  upper_.resize(variable_count());
  values_.resize(variable_count());
  integer_.resize(variable_count());
  fractional_.clear();
  for (Column column = 0; column < column_count_; ++column) {
    set_bounds(column, column_lower[column], column_upper[column]);
    values_[column] = point[column];
    if (is_fractional(column)) fractional_.push_back(column);
  }
  for (Row index = 0; index < row_count(); ++index) {
    const lp::Variable activity = activity_of(index);
    values_[activity] = row(index).dot(point);
    if (const Index cut = index - rows_.size(); cut >= 0) {
      integer_[activity] = static_cast<std::uint8_t>(has_integer_activity(row(index)));
      set_bounds(activity, -kInfinity, cuts_.limits[cut]);
    } else {
      set_bounds(activity, model_.relaxation.row_lower[index], model_.relaxation.row_upper[index]);
    }
  }
  measure_reach();
  budget.spend(work::kInsert * variable_count() +
               work::kUpdate * Work{rows_.nonzeros() + cuts_.rows.nonzeros()});
}

void Relaxation::measure_reach() {
  reach_.resize(variable_count());
  double furthest_integer = 0;
  for (Column column = 0; column < column_count_; ++column) {
    if (!is_integer(column)) continue;
    furthest_integer =
        std::max(furthest_integer, std::min(upper(column) - lower(column), kIntegerReach));
  }
  for (Column column = 0; column < column_count_; ++column) {
    const double range = upper(column) - lower(column);
    const double likely = std::max(furthest_integer, kReachPerUnit * (1 + std::abs(value(column))));
    reach_[column] = std::isfinite(range) ? range : likely;
  }
  for (Row index = 0; index < row_count(); ++index) {
    const lp::Variable activity = activity_of(index);
    double sum = 0;
    for (const auto [column, entry] : row(index)) sum += std::abs(entry) * reach_[column];
    reach_[activity] = std::min(sum, upper(activity) - lower(activity));
  }
}

void Relaxation::set_bounds(lp::Variable variable, double lower, double upper) {
  lower_[variable] = is_integer(variable) ? std::ceil(lower - kFeasibilityTolerance) : lower;
  upper_[variable] = is_integer(variable) ? std::floor(upper + kFeasibilityTolerance) : upper;
}

bool Relaxation::has_integer_activity(SparseView row) const {
  for (const auto [column, value] : row) {
    if (!is_integer(column) || value != std::rint(value)) return false;
  }
  return true;
}

}  // namespace foothold::mip
