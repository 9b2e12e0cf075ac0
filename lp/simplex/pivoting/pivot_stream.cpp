#include "simplex/pivoting/pivot_stream.hpp"

#include <cmath>
#include <limits>

namespace foothold::lp {

void PivotStream::synchronize(Tableau& tableau) {
  if (!has_observer()) return;
  const Work of_method = tableau.take_work();
  follow_all(tableau);
  work_ += tableau.take_work();
  tableau.count_work(of_method);
}

void PivotStream::follow_all(Tableau& tableau) {
  const ScaledProgram& program = tableau.program();
  if (size_of(point_) != program.column_count()) {
    // NaN differs from every value, so the first pivot reports all columns as moved.
    point_.assign(program.column_count(), std::numeric_limits<double>::quiet_NaN());
    has_moved_.assign(program.column_count(), false);
    moved_.clear();
    moved_.reserve(program.column_count());
  }
  values_.resize(program.variable_count());
  change_.reset(program.row_count());
  const std::span<const double> values = truth_.values(tableau);
  for (Variable v = 0; v < program.variable_count(); ++v) move(program, v, values[v]);
  objective_ = objective_at(program, values_);
}

void PivotStream::move(const ScaledProgram& program, Variable v, double value) {
  objective_ += cost_at(program, v, value) - cost_at(program, v, values_[v]);
  values_[v] = value;
  if (v >= program.column_count() || point_[v] == value * program.scale(v)) return;
  point_[v] = value * program.scale(v);
  if (!has_moved_[v]) moved_.push_back(v);
  has_moved_[v] = true;
}

void PivotStream::follow_step(Tableau& tableau, const Step& step) {
  const ScaledProgram& program = tableau.program();
  const BasicSolution& z = tableau.solution();
  if (step.moved_rows && z.bounds_alteration <= Alteration::nudged) {
    // A solve of its own would magnify the rounding errors of a small pivot.
    for (const Row row : *step.moved_rows) move(program, z.basic[row], z.basic_value[row]);
    const Variable rested = step.leaving == kNone ? step.entering : step.leaving;
    move(program, rested, z.value[rested]);
    return tableau.count_work(work::kScatter * size_of(*step.moved_rows));
  }
  if (!tableau.is_factorized()) {
    // The update failed. A copy gives the vertex without disturbing the method's own bookkeeping.
    Tableau copy = tableau;
    Budget unlimited;
    copy.factorize(unlimited);
    copy.settle();
    follow_all(copy);
  } else if (z.bounds_alteration == Alteration::phase_one) {
    // Here boxed variables follow the signs of their reduced costs, without any flip.
    follow_all(tableau);
  }
  const auto come_to_rest = [&](Variable v) {
    if (!tableau.is_factorized()) return;
    const double value = true_resting_value(tableau, v);
    if (value != values_[v]) tableau.add_column(v, value - values_[v], change_);
    move(program, v, value);
  };
  come_to_rest(step.leaving == kNone ? step.entering : step.leaving);
  for (const Variable v : step.flipped) come_to_rest(v);
  if (change_.count > 0) tableau.solve(change_, BasisFactor::Purpose::aside);
  for (const Row row : change_.nonzeros()) {
    const Variable v = tableau.solution().basic[row];
    move(program, v, values_[v] - change_[row]);
  }
  tableau.count_work(work::kScatter * change_.count);
  change_.clear();
}

bool PivotStream::publish(Tableau& tableau, const Step& step, std::int64_t iteration) {
  const Work of_method = tableau.take_work();
  const double start = values_[step.entering];
  follow_step(tableau, step);
  const double distance =
      std::abs((values_[step.entering] - start) * tableau.program().scale(step.entering));
  const bool goes_on =
      observer_({iteration, step.phase, step.entering, step.leaving, distance, objective_, point_,
                 moved_, std::exchange(work_, 0) + tableau.take_work()});
  work_ += tableau.take_work();
  tableau.count_work(of_method);
  for (const Column column : moved_) has_moved_[column] = false;
  moved_.clear();
  return goes_on;
}

}  // namespace foothold::lp
