#include "simplex/tableau/tableau.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace foothold::lp {
namespace {

constexpr double kInaccurateStep = 1e5;
// Even a step of 1e6 leaves a smaller residual of a column below the tolerance.
constexpr double kFeltResidual = 1e-13;
constexpr int kColumnRefinements = 3;
constexpr int kAgeOfInaccurateStep = 1000;

}  // namespace

bool Tableau::factorize(Budget& budget) {
  BasicSolution& z = solution();
  const bool pivoted = state_.factor.update_count() > 0 && state_.primal_age != kStale;
  store_basic_values();
  settled_ = z.basic;
  state_.factorized = false;
  const auto outcome = state_.factor.factorize(program().columns(), z.basic, budget);
  if (outcome == BasisFactor::Outcome::interrupted) return false;
  state_.factorized = true;
  forget_values();
  forget_reduced_costs();
  count_work(work::kScatter * row_count());
  if (outcome == BasisFactor::Outcome::factorized) {
    index_basis();
    return true;
  }

  std::erase(settled_, kNone);
  for (const Variable v : settled_) z.position[v] = kNone;
  index_basis();
  for (const Variable v : settled_) {
    if (!z.is_basic(v)) rest(v, within(z.value[v], z.lower[v], z.upper[v]));
  }
  ++basis_version_;
  if (pivoted) {
    ++repair_count_;
    state_.factor.increase_stability();
  }
  return true;
}

void Tableau::index_basis() {
  BasicSolution& z = solution();
  for (Row row = 0; row < row_count(); ++row) {
    if (z.basic[row] != kNone) z.make_basic(z.basic[row], row);
  }
}

bool Tableau::distrust_factors() {
  if (state_.factor.update_count() == 0) return false;
  // Trouble this soon after a factorization is the factorization's own.
  constexpr int kFewUpdates = 5;
  if (state_.factor.update_count() < kFewUpdates) state_.factor.increase_stability();
  state_.factorized = false;
  return true;
}

const WorkVector& Tableau::solve_column(Variable v, Purpose purpose) {
  column_.clear_and_resize(row_count());
  add_column(v, 1, column_);
  solve(column_, purpose);
  return column_;
}

const WorkVector& Tableau::solve_column(Variable v, const WorkVector& companion,
                                        std::span<double> companion_result) {
  column_.clear_and_resize(row_count());
  add_column(v, 1, column_);
  state_.factor.solve_entering(column_, companion, companion_result);
  return column_;
}

void Tableau::refine_column(Variable v) {
  WorkVector& residual = moves_;
  for (int round = 0; round < kColumnRefinements; ++round) {
    add_column(v, 1, residual);
    for (const Row row : column_.nonzeros()) {
      add_column(solution().basic[row], -column_[row], residual);
    }
    double largest = 0;
    for (const Row row : residual.nonzeros()) largest = std::max(largest, std::abs(residual[row]));
    if (!(largest > kFeltResidual)) return residual.clear();
    // The factors drop what is small in absolute terms.
    for (const Row row : residual.nonzeros()) residual.values[row] /= largest;
    solve(residual, Purpose::other);
    for (const Row row : residual.nonzeros()) column_.add(row, largest * residual[row]);
    residual.clear();
  }
}

const WorkVector& Tableau::solve_row(Row row, Purpose purpose) {
  inverse_row_.clear_and_resize(row_count());
  inverse_row_.insert(row, 1);
  solve_transposed(inverse_row_, purpose);
  return inverse_row_;
}

RowProduct& Tableau::multiply(const WorkVector& y, ActiveColumns::Scope scope) {
  product_.reset(variable_count());
  count_work(active_.multiply(y, scope, product_));
  return product_;
}

void Tableau::add_column(Variable v, double factor, WorkVector& sum) {
  if (v >= column_count()) return sum.add(v - column_count(), factor);
  const SparseView entries = program().columns()[v];
  for (const auto [row, value] : entries) sum.add(row, factor * value);
  count_work(entries.size());
}

int Tableau::aged(int age, double step) {
  return std::abs(step) > kInaccurateStep ? std::max(age, kAgeOfInaccurateStep) : age;
}

void Tableau::rest(Variable v, double value) {
  BasicSolution& z = solution();
  const double move = value - std::exchange(z.value[v], value);
  if (move != 0 && state_.primal_age != kStale) {
    add_column(v, move, moves_);
    state_.primal_age = aged(state_.primal_age, move);
  }
  z.set_freedom(v);
  if (v < column_count()) set_active(v, z.direction[v] != 0);
}

void Tableau::set_freedom_on_kink(Variable v) {
  BasicSolution& z = solution();
  z.set_freedom(v);
  const Kink kink = program().kink(v);
  if (!program().bends(v) || z.value[v] != kink.position) return;
  z.direction[v] = z.cost[v] < program().cost(v) ? -1 : 1;
  z.reverse_margin[v] = 2 * kink.weight;
}

void Tableau::set_active(Column column, bool active) {
  if (active == active_.contains(column)) return;
  active_.toggle(program().columns(), column);
  count_work(work::kScatter * program().columns()[column].size());
  if (active && state_.dual_age != kStale) {
    solution().reduced_cost[column] = priced_reduced_cost(column);
  }
}

double Tableau::priced_reduced_cost(Column column) const {
  const BasicSolution& z = solution();
  const double* logical_cost = z.cost.data() + column_count();
  const double* logical_reduced_cost = z.reduced_cost.data() + column_count();
  // While a basic logical's cost change is unsettled, its reduced cost holds that change too.
  double result = z.cost[column];
  for (const auto [row, value] : program().columns()[column]) {
    result -= value * (logical_cost[row] - logical_reduced_cost[row]);
  }
  return result;
}

void Tableau::change_cost(Variable v, double cost) {
  BasicSolution& z = solution();
  const double change = cost - std::exchange(z.cost[v], cost);
  if (change == 0 || state_.dual_age == kStale) return;
  state_.dual_age = aged(state_.dual_age, change);
  if (!z.is_basic(v) || v >= column_count()) z.reduced_cost[v] += change;
  if (z.is_basic(v)) cost_changes_.add(z.position[v], change);
}

void Tableau::shift_cost(Variable v, double shift, Alteration kind) {
  solution().cost[v] += shift;
  solution().reduced_cost[v] += shift;
  solution().note_costs(kind);
}

std::span<const Row> Tableau::settle_values() {
  settled_.clear();
  if (state_.primal_age == kStale) {
    compute_values();
  } else if (moves_.count > 0) {
    solve(moves_, Purpose::other);
    for (const Row row : moves_.nonzeros()) solution().basic_value[row] -= moves_[row];
    settled_.assign(moves_.indices.begin(), moves_.indices.begin() + moves_.count);
    count_work(work::kUpdate * moves_.count);
    moves_.clear();
    ++state_.primal_age;
  }
  return settled_;
}

std::span<const Variable> Tableau::settle_reduced_costs() {
  settled_.clear();
  if (state_.dual_age == kStale) {
    compute_reduced_costs();
  } else if (cost_changes_.count > 0) {
    solve_transposed(cost_changes_, Purpose::other);
    const auto changed = multiply(cost_changes_).nonzeros();
    settled_.assign(changed.begin(), changed.end());
    count_work(work::kUpdate * product_.pass_work());
    product_.subtract_from(solution().reduced_cost, 1);
    cost_changes_.clear();
    ++state_.dual_age;
  }
  return settled_;
}

double Tableau::correct_values() {
  BasicSolution& z = solution();
  const ColumnsView columns = program().columns();
  store_basic_values();
  for (Row row = 0; row < row_count(); ++row) moves_.values[row] = -z.value[column_count() + row];
  for (Column column = 0; column < column_count(); ++column) {
    if (z.value[column] == 0) continue;
    for (const auto [row, value] : columns[column]) moves_.values[row] -= value * z.value[column];
    count_work(columns[column].size());
  }
  moves_.list_nonzeros();
  solve(moves_, Purpose::other);
  double largest = 0;
  for (const Row row : moves_.nonzeros()) {
    z.basic_value[row] += moves_[row];
    largest = std::max(largest, std::abs(moves_[row]));
  }
  moves_.clear();
  count_work(variable_count());
  return largest;
}

void Tableau::compute_values() {
  std::ranges::fill(solution().basic_value, 0.0);
  // Large values leave rounding errors in the small ones, which a step of refinement removes.
  if (correct_values() > kInaccurateStep) correct_values();
  state_.primal_age = 0;
}

void Tableau::compute_reduced_costs() {
  BasicSolution& z = solution();
  WorkVector& y = cost_changes_;
  for (Row row = 0; row < row_count(); ++row) y.values[row] = z.cost[z.basic[row]];
  y.list_nonzeros();
  solve_transposed(y, Purpose::other);
  z.reduced_cost = z.cost;
  multiply(y).subtract_from(z.reduced_cost, 1);
  for (const Variable v : z.basic) z.reduced_cost[v] = 0;
  y.clear();
  state_.dual_age = 0;
  count_work(work::stream(variable_count()) + work::kUpdate * row_count());
}

void Tableau::forget_older_than(int pivots) {
  if (state_.primal_age > pivots) forget_values();
  if (state_.dual_age > pivots) forget_reduced_costs();
}

void Tableau::advance(Variable entering, double step) {
  if (step == 0) return;
  BasicSolution& z = solution();
  for (const Row row : column_.nonzeros()) z.basic_value[row] -= step * column_[row];
  z.value[entering] += step;
  state_.primal_age = aged(state_.primal_age + 1, step);
  count_work(column_.count);
}

void Tableau::exchange(Variable entering, Row row, double resting_value, double dual_step) {
  BasicSolution& z = solution();
  const Variable leaving = z.basic[row];
  z.make_basic(entering, row);
  z.reduced_cost[entering] = 0;
  if (entering < column_count()) set_active(entering, false);

  z.position[leaving] = kNone;
  z.value[leaving] = resting_value;
  z.set_freedom(leaving);
  if (leaving < column_count()) set_active(leaving, z.direction[leaving] != 0);
  z.reduced_cost[leaving] = -dual_step;

  if (dual_step != 0) state_.dual_age = aged(state_.dual_age + 1, dual_step);
  state_.factorized = state_.factor.update(row, column_[row]);
  ++basis_version_;
}

bool Tableau::is_exact() const {
  const BasicSolution& z = solution();
  const bool is_settled = state_.primal_age != kStale && state_.dual_age != kStale &&
                          moves_.count == 0 && cost_changes_.count == 0;
  return is_factorized() && is_settled && !program().changes.any() &&
         z.bounds_alteration == Alteration::none && z.costs_alteration == Alteration::none;
}

}  // namespace foothold::lp
