#include "simplex/proof/precise_simplex.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "base/lagrangian.hpp"
#include "base/work_costs.hpp"

namespace foothold::lp {
namespace {

constexpr Work kMostTableauEntries = 1'000'000;
// A sum that cancels to this share of its terms would be zero, had the data not been rounded.
constexpr double kRoundedDataShare = 1e-15;
constexpr double kLargestExcusedViolation = 1e-9;
constexpr int kStallBeforeBland = 50;

CompensatedSum negated(CompensatedSum number) { return {-number.rounded, -number.error}; }

/// sum + first·second.
CompensatedSum plus_product(CompensatedSum sum, CompensatedSum first, CompensatedSum second) {
  sum.add_product(first, second.rounded);
  sum.error += first.rounded * second.error;
  return sum.normalized();
}

/// One Newton step doubles the digits.
CompensatedSum inverse_of(CompensatedSum number) {
  const CompensatedSum guess{1 / number.rounded};
  return plus_product(guess, plus_product({1}, negated(number), guess), guess);
}

CompensatedSum unless_cancelled(CompensatedSum sum, double size) {
  return std::abs(sum.rounded) <= kRoundedDataShare * size ? CompensatedSum{} : sum;
}

}  // namespace

bool PreciseSimplex::fits(const ScaledProgram& program) {
  return Work{program.row_count()} * program.column_count() <= kMostTableauEntries &&
         !program.has_kinks() && !program.has_crossed_bounds();
}

PreciseSimplex::PreciseSimplex(const ScaledProgram& program, const BasicSolution& start)
    : program_(program),
      basic_(program.row_count()),
      nonbasic_(program.column_count()),
      basic_values_(program.row_count()),
      costs_(program.variable_count()),
      reduced_costs_(program.variable_count()) {
  for (Variable v = 0; v < program.variable_count(); ++v) {
    const double value = start.value_of(v);
    is_basic_.push_back(start.is_basic(v));
    values_.push_back(
        nearest_bound(std::isfinite(value) ? value : 0, program.lower(v), program.upper(v)));
  }
}

bool PreciseSimplex::rebuild(Budget& budget) {
  const std::vector<bool> wanted = is_basic_;
  const Index columns = program_.column_count();
  std::iota(nonbasic_.begin(), nonbasic_.end(), 0);
  std::iota(basic_.begin(), basic_.end(), columns);
  for (Variable v = 0; v < program_.variable_count(); ++v) is_basic_[v] = v >= columns;
  entries_.assign(basic_.size() * nonbasic_.size(), {});
  for (Column j = 0; j < columns; ++j) {
    for (const auto [row, value] : program_.columns()[j]) at(row, j) = {-value};
  }
  for (Column j = 0; j < columns; ++j) {
    if (!wanted[j]) continue;
    if (!budget.remains()) return false;
    Row best = kNone;
    double largest = 0;
    for (Row row = 0; row < size_of(basic_); ++row) {
      if (wanted[basic_[row]] || std::abs(at(row, j).rounded) <= largest) continue;
      best = row;
      largest = std::abs(at(row, j).rounded);
    }
    if (best != kNone) exchange(best, j, budget);
  }
  for (const Variable v : nonbasic_) {
    values_[v] = nearest_bound(values_[v], program_.lower(v), program_.upper(v));
  }
  return true;
}

void PreciseSimplex::exchange(Row row, Index place, Budget& budget) {
  const CompensatedSum inverse = inverse_of(at(row, place));
  at(row, place) = {-1};
  std::vector<Index> places;
  for (Index k = 0; k < size_of(nonbasic_); ++k) {
    if (at(row, k).rounded == 0) continue;
    at(row, k) = plus_product({}, at(row, k), negated(inverse));
    places.push_back(k);
  }
  for (Row other = 0; other < size_of(basic_); ++other) {
    if (other == row || at(other, place).rounded == 0) continue;
    const CompensatedSum factor = std::exchange(at(other, place), {});
    for (const Index k : places) {
      CompensatedSum& entry = at(other, k);
      entry = unless_cancelled(plus_product(entry, factor, at(row, k)), std::abs(entry.rounded));
    }
    budget.spend(work::kEvaluate * size_of(places));
  }
  budget.spend(program_.variable_count());
  is_basic_[basic_[row]] = false;
  is_basic_[nonbasic_[place]] = true;
  std::swap(basic_[row], nonbasic_[place]);
}

bool PreciseSimplex::compute_values(double tolerance) {
  std::ranges::fill(costs_, 0.0);
  bool is_feasible = true;
  for (Row row = 0; row < size_of(basic_); ++row) {
    CompensatedSum sum;
    double size = 0;
    for (Index k = 0; k < size_of(nonbasic_); ++k) {
      const double term = at(row, k).rounded * values_[nonbasic_[k]];
      if (term == 0) continue;
      sum.add_product(at(row, k), values_[nonbasic_[k]]);
      size += std::abs(term);
    }
    const Variable v = basic_[row];
    basic_values_[row] = sum.normalized();
    values_[v] = basic_values_[row].rounded;
    const double excused =
        std::max(tolerance, std::min(kRoundedDataShare * size, kLargestExcusedViolation));
    if (values_[v] - program_.upper(v) > excused) costs_[v] = 1;
    if (program_.lower(v) - values_[v] > excused) costs_[v] = -1;
    is_feasible = is_feasible && costs_[v] == 0;
  }
  for (Variable v = 0; is_feasible && v < size_of(costs_); ++v) costs_[v] = program_.cost(v);
  return is_feasible;
}

/// y_i is the cost of row i's logical less its reduced cost, which the tableau gives.
void PreciseSimplex::compute_duals() {
  const Index columns = program_.column_count();
  multipliers_.resize(basic_.size());
  for (Row row = 0; row < size_of(basic_); ++row) multipliers_[row] = {costs_[columns + row]};
  std::ranges::fill(reduced_costs_, 0.0);
  for (Index k = 0; k < size_of(nonbasic_); ++k) {
    if (nonbasic_[k] < columns) continue;
    CompensatedSum sum;
    double size = 0;
    for (Row row = 0; row < size_of(basic_); ++row) {
      if (costs_[basic_[row]] == 0) continue;
      sum.add_product(at(row, k), costs_[basic_[row]]);
      size += std::abs(at(row, k).rounded * costs_[basic_[row]]);
    }
    sum = unless_cancelled(sum.normalized(), size);
    reduced_costs_[nonbasic_[k]] = sum.rounded;
    multipliers_[nonbasic_[k] - columns] = negated(sum);
  }
  for (const Variable v : nonbasic_) {
    if (v >= columns) continue;
    const auto [priced, size] = price_exactly(costs_[v], program_.columns()[v], multipliers_);
    if (std::abs(priced.rounded) > kDataNoise * size) reduced_costs_[v] = priced.rounded;
  }
}

/// The steepest edge, or Bland's rule.
std::optional<PreciseSimplex::Entering> PreciseSimplex::choose_entering(bool least_index) {
  std::optional<Entering> best;
  double best_score = -kInfinity;
  for (Index k = 0; k < size_of(nonbasic_); ++k) {
    const Variable v = nonbasic_[k];
    const double d = reduced_costs_[v];
    if (d == 0 || values_[v] == (d < 0 ? program_.upper(v) : program_.lower(v))) continue;
    double squared_length = 1;
    for (Row row = 0; row < size_of(basic_); ++row) {
      squared_length += at(row, k).rounded * at(row, k).rounded;
    }
    const double score = least_index ? -v : std::abs(d) / std::sqrt(squared_length);
    if (!(score > best_score)) continue;
    best = Entering{k, d < 0 ? 1.0 : -1.0};
    best_score = score;
  }
  return best;
}

/// A violated variable blocks at the bound where it becomes feasible.
PreciseSimplex::Leaving PreciseSimplex::choose_leaving(Entering entering, bool is_feasible,
                                                       bool least_index) {
  const Variable moving = nonbasic_[entering.place];
  const double stop = entering.way > 0 ? program_.upper(moving) : program_.lower(moving);
  Leaving best{kNone, std::abs(stop - values_[moving]), stop};
  double best_rank = kInfinity;
  for (Row row = 0; row < size_of(basic_); ++row) {
    const Variable v = basic_[row];
    const double rise = entering.way * at(row, entering.place).rounded;
    const double violated_side = is_feasible ? 0 : costs_[v];
    if (rise == 0 || rise * violated_side > 0) continue;
    const double bound = (rise > 0) == (violated_side == 0) ? program_.upper(v) : program_.lower(v);
    const double room = (bound - basic_values_[row].rounded) - basic_values_[row].error;
    const double step = std::max(0.0, room / rise);
    const double rank = least_index ? -v : std::abs(rise);
    if (step > best.step || (step == best.step && rank <= best_rank)) continue;
    best = {row, step, bound};
    best_rank = rank;
  }
  return best;
}

Status PreciseSimplex::solve(double tolerance, Budget& budget) {
  if (!rebuild(budget)) return Status::interrupted;
  bool is_fresh = true;
  for (int stall = 0; budget.remains();) {
    budget.spend(work::kUpdate * static_cast<Work>(entries_.size()) + program_.variable_count());
    const bool is_feasible = compute_values(tolerance);
    compute_duals();
    const bool least_index = stall > kStallBeforeBland;
    const std::optional<Entering> entering = choose_entering(least_index);
    const Leaving leaving =
        entering ? choose_leaving(*entering, is_feasible, least_index) : Leaving{};
    if (leaving.step < kInfinity) {
      values_[leaving.row == kNone ? nonbasic_[entering->place] : basic_[leaving.row]] =
          leaving.value;
      if (leaving.row != kNone) exchange(leaving.row, entering->place, budget);
      stall = leaving.step > 0 ? 0 : stall + 1;
      is_fresh = false;
    } else if (!std::exchange(is_fresh, true)) {
      if (!rebuild(budget)) break;
    } else if (!entering) {
      return is_feasible ? Status::optimal : Status::infeasible;
    } else {
      ray_.assign(values_.size(), 0.0);
      ray_[nonbasic_[entering->place]] = entering->way;
      for (Row row = 0; row < size_of(basic_); ++row) {
        ray_[basic_[row]] = entering->way * at(row, entering->place).rounded;
      }
      return is_feasible ? Status::unbounded : Status::failed;
    }
  }
  return Status::interrupted;
}

}  // namespace foothold::lp
