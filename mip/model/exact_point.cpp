#include "model/exact_point.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/work_costs.hpp"
#include "foothold/mip/verifier.hpp"
#include "model/disjuncts.hpp"
#include "model/padding.hpp"
#include "model/tolerances.hpp"

namespace foothold::mip {
namespace {

void intersect(lp::Interval& bounds, double lower, double upper) {
  bounds = {std::max(bounds.lower, lower), std::min(bounds.upper, upper)};
}

/// The LP under the choices that `bounds` make, with those terms of fixed columns moved into the
/// sides for which `moves(entry, value, sides)` holds. A big M then no longer sets the scale of its
/// row, and so the violation that the LP tolerates.
lp::LinearProgram with_terms_in_sides(const Model& model, std::span<const lp::Interval> bounds,
                                      bool (*moves)(double, double, lp::Interval)) {
  std::vector<double> corner(bounds.size());
  std::ranges::transform(bounds, corner.begin(), &lp::Interval::lower);
  const lp::LinearProgram whole = with_indicator_rows(model, corner);
  lp::LinearProgram program;
  program.offset = whole.offset;
  program.row_lower = whole.row_lower;
  program.row_upper = whole.row_upper;
  SparseVector kept;
  for (Column j = 0; j < whole.column_count(); ++j) {
    const auto [lower, upper] = bounds[j];
    kept.clear();
    for (const auto [row, value] : whole.columns[j]) {
      if (lower == upper && moves(value, lower, {whole.row_lower[row], whole.row_upper[row]})) {
        program.row_lower[row] -= value * lower;
        program.row_upper[row] -= value * lower;
      } else {
        kept.add(row, value);
      }
    }
    program.add_column(whole.cost[j], lower, upper, kept.view());
  }
  return program;
}

bool moves_exactly(double entry, double value, lp::Interval sides) {
  return std::ranges::all_of(
      std::array{entry, value, entry * value, sides.lower, sides.upper}, [](double number) {
        return std::isinf(number) || (number == std::rint(number) && std::abs(number) < 0x1p45);
      });
}

}  // namespace

PointCompleter::Outcome PointCompleter::make_exact(std::span<double> point, Budget& budget) {
  if (!choose(point)) return Outcome::infeasible;
  if (clamp_and_verify(point, budget)) return Outcome::exact;
  return solve_continuous_part(point, budget);
}

PointCompleter::Outcome PointCompleter::optimize(std::span<double> point, Budget& budget) {
  if (!choose(point)) return Outcome::infeasible;
  return solve_continuous_part(point, budget);
}

Fit PointCompleter::tighten(std::span<double> point, Budget& budget) {
  const std::vector<double> given(point.begin(), point.end());
  const Fit fit = mip::tighten(model_, bounds_, point, budget);
  return std::ranges::equal(given, point) || clamp_and_verify(point, budget) ? fit : Fit::loose;
}

void PointCompleter::sharpen(std::span<double> point, Budget& budget) {
  std::vector<double> moved(point.begin(), point.end());
  if (!mip::sharpen(model_, bounds_, moved, budget)) return;
  if (!std::ranges::equal(moved, point) && clamp_and_verify(moved, budget)) {
    std::ranges::copy(moved, point.begin());
  }
}

void PointCompleter::unpad(std::span<double> point, Budget& budget) {
  constexpr double kNegligibleDistance = 1e-11;
  constexpr double kLargestObjectiveShare = 1e-13;
  std::vector<double> moved(point.size());
  std::ranges::transform(point, moved.begin(),
                         [](double x) { return unpadded(x, kNegligibleDistance); });
  budget.spend(work::kTest * model_.column_count());
  if (std::ranges::equal(moved, point)) return;
  const std::optional<lp::LinearProgram> extended =
      model_.indicators.empty() ? std::nullopt : std::optional(with_indicator_rows(model_, point));
  const lp::LinearProgram& program = extended ? *extended : model_.relaxation;
  if (std::abs(program.objective(moved) - objective_) >
      kLargestObjectiveShare * std::abs(objective_))
    return;
  const std::vector<double> before = program.activities(point);
  const std::vector<double> after = program.activities(moved);
  budget.spend(work::kScatter * program.columns.nonzeros());
  for (Row i = 0; i < program.row_count(); ++i) {
    if (after[i] < std::min(before[i], program.row_lower[i]) ||
        after[i] > std::max(before[i], program.row_upper[i]))
      return;
  }
  if (clamp_and_verify(moved, budget)) std::ranges::copy(moved, point.begin());
}

PointCompleter::Best PointCompleter::best_of_choices(std::span<const double> point,
                                                     Budget& budget) {
  if (!choose(point, Sets::evident)) return {kInfinity, {}};
  budget.spend(work::kInsert * model_.column_count());
  lp::Simplex simplex(with_terms_in_sides(model_, bounds_, moves_exactly));
  simplex.solve(budget);
  const lp::Status status = simplex.refine(budget);
  if (status == lp::Status::infeasible) return {kInfinity, {}};
  if (status != lp::Status::optimal) return {-kInfinity, {}};
  return {simplex.proof().bound, {simplex.values().begin(), simplex.values().end()}};
}

/// Sets `bounds_`. False if the choices leave a column no value.
bool PointCompleter::choose(std::span<const double> point, Sets sets) {
  const lp::LinearProgram& program = model_.relaxation;
  bounds_.resize(model_.column_count());
  for (Column j = 0; j < model_.column_count(); ++j) {
    bounds_[j] = {program.column_lower[j], program.column_upper[j]};
  }
  for (const SemiContinuous& semi : model_.semi_continuous) {
    const bool on = is_on(semi, point[semi.column]);
    intersect(bounds_[semi.column], on ? semi.lower : 0.0, on ? semi.upper : 0.0);
  }
  for (const SpecialOrderedSet& set : model_.ordered_sets) {
    const auto is_used = [&](Column j) { return point[j] != 0; };
    if (sets == Sets::evident && std::ranges::count_if(set.columns, is_used) != set.type) continue;
    const Index first = heaviest_window(set, point);
    for (Index k = 0; k < size_of(set.columns); ++k) {
      if (k < first || k >= first + set.type) intersect(bounds_[set.columns[k]], 0, 0);
    }
  }
  for (Column j = 0; j < model_.column_count(); ++j) {
    auto& [lower, upper] = bounds_[j];
    if (model_.is_integer(j)) {
      lower = std::ceil(lower - kFeasibilityTolerance);
      upper = std::floor(upper + kFeasibilityTolerance);
      if (lower > upper || !std::isfinite(point[j])) return false;
      lower = upper = std::clamp(std::rint(point[j]), lower, upper);
    } else if (lower > upper) {
      if (lower > upper + kFeasibilityTolerance) return false;
      lower = upper;
    }
  }
  return true;
}

bool PointCompleter::clamp_and_verify(std::span<double> point, Budget& budget) {
  for (Column j = 0; j < model_.column_count(); ++j) {
    // Adding zero turns −0 into 0.
    point[j] = std::clamp(point[j], bounds_[j].lower, bounds_[j].upper) + 0.0;
  }
  budget.spend(work::kInsert * model_.column_count() +
               work::kUpdate * (Work{model_.relaxation.columns.nonzeros()} + model_.row_count()));
  const Verdict verdict = verify(model_, point);
  if (verdict.feasible()) objective_ = model_.in_own_sense(verdict.objective);
  return verdict.feasible();
}

PointCompleter::Outcome PointCompleter::solve_continuous_part(std::span<double> point,
                                                              Budget& budget) {
  const auto is_fixed = [](lp::Interval bounds) { return bounds.lower == bounds.upper; };
  if (std::all_of(bounds_.begin(), bounds_.end(), is_fixed)) {
    return clamp_and_verify(point, budget) ? Outcome::exact : Outcome::infeasible;
  }
  if (!budget.remains()) return Outcome::interrupted;
  load_choices(budget);
  const lp::Status status = simplex_->solve(budget);
  if (status == lp::Status::infeasible) return Outcome::infeasible;
  if (status == lp::Status::interrupted) return Outcome::interrupted;
  if (status != lp::Status::optimal && status != lp::Status::unbounded) return Outcome::failed;

  const std::span<const double> values = simplex_->values();
  std::vector<double> completed(values.begin(), values.end());
  if (!clamp_and_verify(completed, budget)) {
    if (status == lp::Status::unbounded) return Outcome::failed;
    lp::Simplex finer(
        with_terms_in_sides(model_, bounds_, [](double, double, lp::Interval) { return true; }));
    if (finer.solve(budget) != lp::Status::optimal) return Outcome::failed;
    std::ranges::copy(finer.values(), completed.begin());
    if (!clamp_and_verify(completed, budget)) return Outcome::failed;
  }
  std::copy(completed.begin(), completed.end(), point.begin());
  return status == lp::Status::optimal ? Outcome::exact : Outcome::unbounded;
}

void PointCompleter::load_choices(Budget& budget) {
  if (!simplex_ && model_.indicators.empty()) simplex_.emplace(model_.relaxation);
  if (!simplex_) simplex_.emplace(with_indicator_rows(model_));
  for (Column j = 0; j < model_.column_count(); ++j) {
    const lp::Interval old = simplex_->column_bounds(j);
    if (old.lower != bounds_[j].lower || old.upper != bounds_[j].upper) {
      simplex_->set_column_bounds(j, bounds_[j].lower, bounds_[j].upper);
    }
  }
  for (Index k = 0; k < size_of(model_.indicators); ++k) {
    const IndicatorRow& row = model_.indicators[k];
    const bool active = (bounds_[row.trigger].lower > 0.5) == row.active_value;
    simplex_->set_row_bounds(model_.row_count() + k, active ? row.lower : -kInfinity,
                             active ? row.upper : kInfinity);
  }
  budget.spend(work::kInsert * model_.column_count());
}

}  // namespace foothold::mip
