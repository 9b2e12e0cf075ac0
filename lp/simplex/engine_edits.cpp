// The parts of SimplexEngine that replace the basis or the set of variables.

#include <numeric>
#include <stdexcept>

#include "simplex/engine.hpp"

namespace foothold::lp {

void SimplexEngine::set_basis(const Basis& basis, std::span<const double> point) {
  const Index columns = tableau_.column_count();
  if (size_of(basis.columns) != columns || size_of(basis.rows) != tableau_.row_count() ||
      (!point.empty() && size_of(point) != columns)) {
    throw std::invalid_argument("the basis or point does not have the size of the linear program");
  }
  std::vector<double>& value = tableau_.solution().value;
  std::ranges::fill(value, 0.0);
  for (Column column = 0; column < size_of(point); ++column) {
    value[column] = point[column] / program().scale(column);
    for (const auto [row, entry] : program().columns()[column]) {
      value[columns + row] -= entry * value[column];
    }
  }
  std::vector<bool> is_basic(tableau_.variable_count());
  for (Variable v = 0; v < tableau_.variable_count(); ++v) {
    const BasisStatus status = v < columns ? basis.columns[v] : basis.rows[v - columns];
    is_basic[v] = status == BasisStatus::basic;
    const double lower = program().lower(v);
    const double upper = program().upper(v);
    if (status == BasisStatus::at_lower || status == BasisStatus::at_upper) {
      const double bound = (status == BasisStatus::at_lower) == (v < columns) ? lower : upper;
      value[v] = std::isfinite(bound) ? bound : nearest_bound(0, lower, upper);
    } else if (point.empty()) {
      value[v] = program().bends(v) ? program().kink(v).position : nearest_bound(0, lower, upper);
    }
  }
  tableau_.set_basis(is_basic);
  progress_.is_cold = false;
  forget_progress();
}

void SimplexEngine::insert_variables(Variable at, Index count, bool basic) {
  std::vector<Variable> new_numbers(tableau_.variable_count() - count);
  std::iota(new_numbers.begin(), new_numbers.begin() + at, 0);
  std::iota(new_numbers.begin() + at, new_numbers.end(), at + count);
  dual_memory_.weights.renumber(new_numbers);
  tableau_.insert_variables(at, count, basic);
  checkpoint_.reset();
  forget_progress();
}

void SimplexEngine::remove_variables(std::span<const Index> indices, Variable first) {
  if (indices.empty()) return;
  program().undo_stretches();
  std::vector<Variable> new_numbers(tableau_.variable_count(), 0);
  for (const Index index : indices) new_numbers[first + index] = kNone;
  std::vector<Variable> kept;
  for (Variable v = 0; v < tableau_.variable_count(); ++v) {
    if (new_numbers[v] == kNone) continue;
    new_numbers[v] = size_of(kept);
    kept.push_back(v);
  }
  dual_memory_.weights.renumber(new_numbers);
  tableau_.keep_variables(kept);
  checkpoint_.reset();
  forget_progress();
}

void SimplexEngine::checkpoint() {
  if (tableau_.is_factorized()) tableau_.settle();
  if (!checkpoint_) {
    checkpoint_ = {tableau_.state(), tableau_.active_flags(), dual_memory_.weights, progress_, ray_,
                   cutoff_};
    return;
  }
  // Assigned part by part, to reuse the memory.
  checkpoint_->state = tableau_.state();
  checkpoint_->active_flags = tableau_.active_flags();
  checkpoint_->weights = dual_memory_.weights;
  checkpoint_->progress = progress_;
  checkpoint_->ray = ray_;
  checkpoint_->cutoff = cutoff_;
}

void SimplexEngine::roll_back() {
  if (!checkpoint_) throw std::logic_error("there is no checkpoint to roll back to");
  tableau_.restore(checkpoint_->state, checkpoint_->active_flags);
  dual_memory_.weights = checkpoint_->weights;
  progress_ = checkpoint_->progress;
  pause_ = Pause::none;
  ray_ = checkpoint_->ray;
  cutoff_ = checkpoint_->cutoff;
  report_.forget();
}

}  // namespace foothold::lp
