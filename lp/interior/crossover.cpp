#include "interior/crossover.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/work_costs.hpp"
#include "interior/variables.hpp"

namespace foothold::lp {
namespace {

// A push may overstep a limit by this much for the sake of a larger pivot.
constexpr double kOverstep = 1e-8;

// Smaller rates never block. What they spoil, the simplex method repairs.
constexpr double kSmallestPivot = 1e-5;

}  // namespace

Crossover::Crossover(const LinearProgram& program, std::vector<double> values,
                     std::vector<double> multipliers)
    : program_(program),
      rows_(program.columns.transposed(program.row_count())),
      values_(std::move(values)),
      multipliers_(std::move(multipliers)),
      position_(values_.size(), kNone),
      work_(work::kUpdate * program.columns.nonzeros() + work::kSort * size_of(values_)) {
  for (Variable variable = 0; variable < size_of(values_); ++variable) {
    const Interval bounds = bounds_of(program, variable);
    const bool is_row = variable >= program.column_count();
    bounds_.push_back(is_row ? Interval{-bounds.upper, -bounds.lower} : bounds);
    values_[variable] *= is_row ? -1 : 1;
    multipliers_[variable] *= is_row ? -1 : 1;
  }
  column_.reset(program.row_count());
  inverse_row_.reset(program.row_count());
  tableau_row_.reset(size_of(values_));
  make_complementary();
  choose_basis();
}

/// Of a slack and its multiplier, the smaller becomes zero.
void Crossover::make_complementary() {
  for (Variable variable = 0; variable < size_of(values_); ++variable) {
    double& multiplier = multipliers_[variable];
    const double bound = multiplier > 0 ? bounds_[variable].lower : bounds_[variable].upper;
    if (std::abs(values_[variable] - bound) <= std::abs(multiplier)) {
      values_[variable] = bound;
    } else {
      multiplier = 0;
    }
  }
}

/// Rows with slack come first, then the columns that are farthest from their bounds. The
/// factorization replaces dependent ones and fills the gaps with other rows.
void Crossover::choose_basis() {
  std::vector<std::pair<double, Variable>> candidates;
  for (Variable variable = 0; variable < size_of(values_); ++variable) {
    if (is_on_bound(variable)) continue;
    const double room = std::min(values_[variable] - bounds_[variable].lower,
                                 bounds_[variable].upper - values_[variable]);
    candidates.emplace_back(variable < program_.column_count() ? -room : -kInfinity, -variable);
  }
  std::sort(candidates.begin(), candidates.end());
  basic_.assign(program_.row_count(), kNone);
  for (Index k = 0; k < std::min(size_of(basic_), size_of(candidates)); ++k) {
    basic_[k] = -candidates[k].second;
  }
}

std::optional<Basis> Crossover::run(Budget& budget) {
  while (next_primal_push_ < size_of(values_)) {
    if (!budget.remains() || !(factorized_ || factorize(budget))) return std::nullopt;
    if (next_dual_push_ < size_of(values_)) {
      const Variable variable = next_dual_push_++;
      if (position_[variable] != kNone && multipliers_[variable] != 0) push_multiplier(variable);
    } else {
      const Variable variable = next_primal_push_++;
      if (position_[variable] == kNone && !is_on_bound(variable)) push_value(variable);
    }
    budget.spend(std::exchange(work_, 0) + factor_.take_work());
  }
  return basis();
}

bool Crossover::factorize(Budget& budget) {
  factorized_ =
      factor_.factorize(program_.columns, basic_, budget) != BasisFactor::Outcome::interrupted;
  if (!factorized_) return false;
  std::fill(position_.begin(), position_.end(), kNone);
  for (Row position = 0; position < size_of(basic_); ++position) {
    position_[basic_[position]] = position;
  }
  return true;
}

/// Harris' two passes. Entry k falls by step·rates[k], and may move by room(k, falls).
template <class Room>
Crossover::Block Crossover::find_block(const WorkVector& rates, double step, Room room) {
  work_ += work::kEvaluate * rates.count;
  double reach = 1;
  for (const Index index : rates.nonzeros()) {
    if (std::abs(rates[index]) < kSmallestPivot) continue;
    const double change = step * rates[index];
    reach = std::min(reach, (room(index, change > 0) + kOverstep) / std::abs(change));
  }
  Block block;
  if (reach == 1) return block;
  double largest = 0;
  for (const Index index : rates.nonzeros()) {
    if (std::abs(rates[index]) <= largest) continue;
    const double change = step * rates[index];
    const double share = room(index, change > 0) / std::abs(change);
    if (share > reach) continue;
    block = {index, share};
    largest = std::abs(rates[index]);
  }
  return block;
}

void Crossover::push_multiplier(Variable basic) {
  const Row position = position_[basic];
  solve_row(position);
  tableau_row_.clear();
  for (const Row row : inverse_row_.nonzeros()) {
    const double weight = inverse_row_[row];
    tableau_row_.insert(program_.column_count() + row, weight);
    for (const auto [column, value] : rows_[row]) tableau_row_.add(column, weight * value);
    work_ += work::kUpdate + rows_[row].size();
  }

  // A multiplier may be positive only on a lower bound, and negative only on an upper one.
  const auto room = [&](Variable variable, bool falls) {
    const double bound = falls ? bounds_[variable].upper : bounds_[variable].lower;
    if (position_[variable] != kNone || values_[variable] == bound) return kInfinity;
    return std::max(0.0, falls ? multipliers_[variable] : -multipliers_[variable]);
  };
  const Block block = find_block(tableau_row_, multipliers_[basic], room);
  const double step = block.share * multipliers_[basic];
  multipliers_[basic] -= step;
  for (const Variable variable : tableau_row_.nonzeros()) {
    if (position_[variable] != kNone || !is_on_bound(variable)) continue;
    multipliers_[variable] -= step * tableau_row_[variable];
  }
  if (block.index == kNone) return;
  multipliers_[block.index] = 0;
  solve_column(block.index);
  exchange(position, block.index);
}

void Crossover::push_value(Variable nonbasic) {
  const auto [lower, upper] = bounds_[nonbasic];
  double& value = values_[nonbasic];
  const double nearer = value - lower <= upper - value ? lower : upper;
  const double goal = std::isfinite(nearer) ? nearer : 0;
  solve_column(nonbasic);

  const auto room = [&](Row position, bool falls) {
    const Variable variable = basic_[position];
    return std::max(0.0, falls ? values_[variable] - bounds_[variable].lower
                               : bounds_[variable].upper - values_[variable]);
  };
  const double way = goal - value;
  const Block block = find_block(column_, way, room);
  for (const Row position : column_.nonzeros()) {
    values_[basic_[position]] -= block.share * way * column_[position];
  }
  value = block.index == kNone ? goal : value + block.share * way;
  if (block.index == kNone) return;
  const Variable leaving = basic_[block.index];
  values_[leaving] =
      way * column_[block.index] > 0 ? bounds_[leaving].lower : bounds_[leaving].upper;
  solve_row(block.index);
  exchange(block.index, nonbasic);
}

void Crossover::solve_column(Variable variable) {
  column_.clear();
  if (variable < program_.column_count()) {
    for (const auto [row, value] : program_.columns[variable]) column_.insert(row, value);
  } else {
    column_.insert(variable - program_.column_count(), 1);
  }
  factor_.solve(column_, BasisFactor::Purpose::entering);
}

void Crossover::solve_row(Row position) {
  inverse_row_.clear();
  inverse_row_.insert(position, 1);
  factor_.solve_transposed(inverse_row_, BasisFactor::Purpose::leaving);
}

void Crossover::exchange(Row position, Variable entering) {
  position_[std::exchange(basic_[position], entering)] = kNone;
  position_[entering] = position;
  factorized_ = column_[position] != 0 && factor_.update(position, column_[position]) &&
                !factor_.refactorization_pays();
  ++pivots_;
}

bool Crossover::is_on_bound(Variable variable) const {
  return values_[variable] == bounds_[variable].lower ||
         values_[variable] == bounds_[variable].upper;
}

Basis Crossover::basis() const {
  Basis result;
  for (Variable variable = 0; variable < size_of(values_); ++variable) {
    const bool is_row = variable >= program_.column_count();
    const auto [lower, upper] = bounds_[variable];
    const bool is_low = values_[variable] - lower <= upper - values_[variable];
    BasisStatus status = is_low != is_row ? BasisStatus::at_lower : BasisStatus::at_upper;
    if (std::isinf(lower) && std::isinf(upper)) status = BasisStatus::between;
    if (position_[variable] != kNone) status = BasisStatus::basic;
    (is_row ? result.rows : result.columns).push_back(status);
  }
  return result;
}

}  // namespace foothold::lp
