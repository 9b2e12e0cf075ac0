// The parts of SimplexEngine that replace the basis or the set of variables.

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

void SimplexEngine::forget_matrix() {
  program().undo_stretches();
  checkpoint_.reset();
  prover().forget();
  forget_progress();
}

void SimplexEngine::add_row(SparseView entries, Interval bounds) {
  forget_matrix();
  unshared(identities_).add(entries, bounds);
  SparseVector row;
  for (const auto [column, value] : entries) row.add(column, value);
  const double weight = tableau_.add_row(row, bounds);
  dual_memory_.weights.append(tableau_.variable_count() - 1, weight);
}

void SimplexEngine::remove_rows(const Renumbering& rows) {
  forget_matrix();
  unshared(identities_).remove(rows);
  const Variable first = tableau_.column_count();
  dual_memory_.weights.renumber(first + rows.first(), [&](Variable v) {
    return rows[v - first] == kNone ? kNone : first + rows[v - first];
  });
  tableau_.remove_rows(rows);
}

void SimplexEngine::follow_new_columns(Index count) {
  forget_matrix();
  dual_memory_.weights.renumber(tableau_.column_count() - count,
                                [&](Variable v) { return v + count; });
  tableau_.follow_new_columns(count);
}

void SimplexEngine::remove_columns(const Renumbering& columns) {
  forget_matrix();
  dual_memory_.weights.renumber(0, [&](Variable v) { return columns[v]; });
  tableau_.remove_columns(columns);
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
