#include "foothold/mip/verifier.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>
#include <vector>

#include "base/compensated_sum.hpp"
#include "model/disjuncts.hpp"
#include "model/tolerances.hpp"
#include "presolve/presolve_tolerances.hpp"

namespace foothold::mip {
namespace {

// Values in doubles cannot balance a row more finely than some hundred roundings of its terms.
constexpr double kResolution = 1e-13;
// Whole terms have no error of their own. Balancing them with others costs a few roundings.
constexpr double kWholeResolution = 1e-15;

class Activity {
 public:
  void add(double coefficient, double value, bool is_integer) {
    const double term = coefficient * value;
    sum_.add(term);
    const bool exact =
        is_integer && presolving::is_whole(coefficient) && presolving::is_whole(term);
    (exact ? whole_size_ : other_size_) += std::abs(term);
  }
  [[nodiscard]] double value() const { return sum_.value(); }
  /// The violation that rounding can account for.
  [[nodiscard]] double resolution() const {
    return other_size_ == 0 ? 0 : kResolution * other_size_ + kWholeResolution * whole_size_;
  }

 private:
  CompensatedSum sum_;
  double whole_size_ = 0;
  double other_size_ = 0;
};

double distance_to_interval(double value, double lower, double upper) {
  if (!std::isfinite(value)) return kInfinity;
  return std::max({lower - value, value - upper, 0.0});
}

void record(Violation& worst, Index place, double amount, double tolerance) {
  if (amount == 0) return;
  const bool finite = std::isfinite(amount) && std::isfinite(tolerance);
  if (!finite) amount = kInfinity;
  const bool tolerated = finite && amount <= tolerance;
  if (tolerated == worst.tolerated ? amount > worst.amount : !tolerated) {
    worst = {amount, place, tolerated};
  }
}

void record_row(Violation& worst, Index place, const Activity& activity, double lower, double upper,
                double tolerance) {
  record(worst, place, distance_to_interval(activity.value(), lower, upper),
         std::max(activity.resolution(), tolerance));
}

void check_columns(const Model& model, std::span<const double> point, double tolerance,
                   Verdict& verdict) {
  const lp::LinearProgram& program = model.relaxation;
  CompensatedSum objective;
  objective.add(program.offset);
  for (Column j = 0; j < model.column_count(); ++j) {
    const double value = point[j];
    objective.add(program.cost[j] * value);
    record(verdict.bound, j,
           distance_to_interval(value, program.column_lower[j], program.column_upper[j]),
           tolerance);
    if (model.is_integer(j))
      record(verdict.integrality, j, std::abs(value - std::rint(value)), tolerance);
  }
  verdict.objective = model.in_own_sense(objective.value());
}

Violation check_rows(const Model& model, std::span<const double> point, double tolerance) {
  const lp::LinearProgram& program = model.relaxation;
  std::vector<Activity> activities(program.row_count());
  for (Column j = 0; j < program.column_count(); ++j) {
    if (point[j] == 0) continue;
    const bool is_integer = model.is_integer(j);
    for (const auto [i, value] : program.columns[j]) activities[i].add(value, point[j], is_integer);
  }
  Violation worst;
  for (Row i = 0; i < program.row_count(); ++i) {
    record_row(worst, i, activities[i], program.row_lower[i], program.row_upper[i], tolerance);
  }
  return worst;
}

/// The largest value outside the window of `type` neighbours that holds the most.
double excess(const SpecialOrderedSet& set, std::span<const double> point) {
  const Index first = heaviest_window(set, point);
  double largest = 0;
  for (Index k = 0; k < size_of(set.columns); ++k) {
    const double size = distance_to_interval(point[set.columns[k]], 0, 0);
    if (k < first || k >= first + set.type) largest = std::max(largest, size);
  }
  return largest;
}

void check_disjunctions(const Model& model, std::span<const double> point, double tolerance,
                        Verdict& verdict) {
  for (const auto& [j, lower, upper] : model.semi_continuous) {
    record(verdict.semi_continuous, j,
           std::min(std::abs(point[j]), distance_to_interval(point[j], lower, upper)), tolerance);
  }
  for (Index k = 0; k < size_of(model.ordered_sets); ++k) {
    record(verdict.ordered_set, k, excess(model.ordered_sets[k], point), tolerance);
  }
  for (Index k = 0; k < size_of(model.indicators); ++k) {
    const IndicatorRow& row = model.indicators[k];
    if (!is_active(row, point)) continue;
    Activity activity;
    for (const auto [j, value] : row.entries) activity.add(value, point[j], model.is_integer(j));
    record_row(verdict.indicator, k, activity, row.lower, row.upper, tolerance);
  }
}

}  // namespace

Verdict verify(const Model& model, std::span<const double> point) {
  return verify(model, point, kFeasibilityTolerance);
}

Verdict verify(const Model& model, std::span<const double> point, double tolerance) {
  if (size_of(point) != model.column_count()) {
    throw std::invalid_argument("the point has " + std::to_string(point.size()) +
                                " values, but the model has " +
                                std::to_string(model.column_count()) + " columns");
  }
  Verdict verdict;
  check_columns(model, point, tolerance, verdict);
  verdict.row = check_rows(model, point, tolerance);
  check_disjunctions(model, point, tolerance, verdict);
  return verdict;
}

}  // namespace foothold::mip
