// The parts of Tableau that replace the basis or follow a change of the matrix.

#include <algorithm>
#include <cmath>
#include <utility>

#include "simplex/tableau/tableau.hpp"
#include "simplex/tableau/tolerances.hpp"

namespace foothold::lp {
namespace {

// A variable makes way for a removed row only on a pivot of at least this share of the largest.
constexpr double kRemovalPivotShare = 0.01;

std::vector<bool> basic_flags(const BasicSolution& z) {
  std::vector<bool> flags(z.position.size());
  for (Variable v = 0; v < size_of(flags); ++v) flags[v] = z.is_basic(v);
  return flags;
}

}  // namespace

Tableau::Tableau(const LinearProgram& program, const SimplexOptions& options)
    : state_{ScaledProgram(program, options.scale), BasicSolution(), BasisFactor()} {
  state_.factor.set_back_end(options.lu);
  solution().value.resize(row_count());
  solution().position.resize(row_count());
  follow_new_columns(column_count());
}

void Tableau::store_basic_values() {
  BasicSolution& z = solution();
  for (Row row = 0; row < size_of(z.basic); ++row) {
    if (z.basic[row] != kNone) z.value[z.basic[row]] = z.basic_value[row];
  }
}

void Tableau::list_basis(const std::vector<bool>& is_basic) {
  BasicSolution& z = solution();
  z.basic.clear();
  for (Variable v = 0; v < variable_count(); ++v) {
    z.lower[v] = program().lower(v);
    z.upper[v] = program().upper(v);
    z.position[v] = kNone;
    if (is_basic[v]) z.basic.push_back(v);
    // Only crossed bounds give an infinite value, which would spread to all that is computed.
    const double value = within(z.value[v], z.lower[v], z.upper[v]);
    z.value[v] = std::isfinite(value) ? value : 0;
    z.set_freedom(v);
  }
  if (size_of(z.basic) > row_count()) {
    // Those nearest to a bound have the least need to be basic.
    const auto room = [&](Variable v) {
      return std::min(z.value[v] - z.lower[v], z.upper[v] - z.value[v]);
    };
    std::ranges::stable_sort(z.basic, [&](Variable a, Variable b) { return room(a) > room(b); });
  }
  z.basic.resize(row_count(), kNone);
  index_basis();

  z.bounds_alteration = Alteration::none;
  program().changes.bounds.clear();
  program().changes.all_bounds = false;
  program().changes.costs = true;
  state_.factorized = false;
  forget_values();
  forget_reduced_costs();
  ++basis_version_;
  count_work(work::kTest * variable_count());
}

void Tableau::set_basis(const std::vector<bool>& is_basic) {
  list_basis(is_basic);
  for (Column column = 0; column < column_count(); ++column) {
    set_active(column, solution().direction[column] != 0);
  }
}

void Tableau::resize_arrays() {
  BasicSolution& z = solution();
  for (auto* items : z.reals_by_variable()) resize_sparingly(*items, variable_count());
  for (auto* items : z.reals_by_position()) resize_sparingly(*items, row_count());
  resize_sparingly(z.position, variable_count());
  resize_sparingly(z.basic, row_count());
  moves_.clear_and_resize(row_count());
  cost_changes_.clear_and_resize(row_count());
}

void Tableau::fit_to_matrix(const std::vector<bool>& is_basic, const std::vector<Variable>& order) {
  BasicSolution& z = solution();
  const bool keeps_factors = is_factorized() && std::ranges::count(order, kNone) == 0;
  z.cost.clear();
  z.reduced_cost.clear();
  resize_arrays();
  list_basis(is_basic);
  if (keeps_factors) {
    z.basic = order;
    index_basis();
    state_.factorized = true;
  }

  std::vector<std::uint8_t> active(column_count());
  for (Column column = 0; column < column_count(); ++column) {
    active[column] = static_cast<std::uint8_t>(z.direction[column] != 0);
  }
  active_.build(program().columns(), row_count(), std::move(active));
  count_work(work::kInsert * program().columns().nonzeros());
}

void Tableau::follow_new_columns(Index count) {
  store_basic_values();
  const Column first = column_count() - count;
  std::vector<double>& value = solution().value;
  value.insert(value.begin() + first, count, 0.0);
  for (Column j = first; j < column_count(); ++j) {
    value[j] = nearest_bound(0, program().lower(j), program().upper(j));
  }
  std::vector<bool> is_basic = basic_flags(solution());
  is_basic.insert(is_basic.begin() + first, count, false);
  std::vector<Variable> order = solution().basic;
  for (Variable& v : order) v += v >= first ? count : 0;
  fit_to_matrix(is_basic, order);
}

void Tableau::remove_columns(const Renumbering& columns) {
  store_basic_values();
  std::vector<bool> is_basic = basic_flags(solution());
  columns.apply(is_basic);
  columns.apply(solution().value);
  std::vector<Variable> order = solution().basic;
  for (Variable& v : order) v = v == kNone ? kNone : columns[v];
  program().remove_columns(columns);
  fit_to_matrix(is_basic, order);
}

bool Tableau::keep_factors() {
  state_.factorized = !factorization_is_due();
  if (is_factorized()) settle();
  return is_factorized();
}

/// The new row of B⁻¹ is (−aᵀB⁻¹, 1), where a holds the entries of the basic columns.
double Tableau::add_row(SparseVector& entries, Interval bounds) {
  BasicSolution& z = solution();
  const bool has_factors = keep_factors();
  const Variable logical = variable_count();
  program().add_row(entries, bounds);
  active_.add_row(program().store, entries);
  resize_arrays();
  inverse_row_.clear_and_resize(row_count());
  z.lower[logical] = program().lower(logical);
  z.upper[logical] = program().upper(logical);
  for (const auto [column, value] : entries) {
    z.value[logical] -= value * z.value_of(column);
    if (has_factors && z.is_basic(column)) inverse_row_.add(z.position[column], value);
  }
  z.make_basic(logical, row_count() - 1);
  if (has_factors) {
    solve_transposed(inverse_row_, Purpose::leaving);
    state_.factor.add_row();
  }
  ++basis_version_;
  count_work(work::kAllocate + work::kBuild * entries.size());
  return 1 + inverse_row_.squared_norm();
}

/// The logical is as good as free, so the shortest step either way keeps a feasible point feasible.
bool Tableau::make_basic(Variable logical, const Renumbering& rows) {
  BasicSolution& z = solution();
  const WorkVector& column = solve_column(logical);
  const auto pivot_size = [&](Row row) {
    return z.basic[row] >= column_count() && rows[z.basic[row] - column_count()] == kNone
               ? 0
               : std::abs(column[row]);
  };
  double least_pivot = kRiskyPivot;
  for (const Row row : column.nonzeros()) {
    least_pivot = std::max(least_pivot, kRemovalPivotShare * pivot_size(row));
  }
  Row leaving = kNone;
  double step = kInfinity;
  double resting_value = 0;
  for (const Row row : column.nonzeros()) {
    const double bound = nearest_bound(z.basic_value[row], z.basic_lower[row], z.basic_upper[row]);
    const double to_bound = (z.basic_value[row] - bound) / column[row];
    if (pivot_size(row) < least_pivot || !(std::abs(to_bound) < std::abs(step))) continue;
    leaving = row;
    step = to_bound;
    resting_value = bound;
  }
  count_work(work::kEvaluate * column.count);
  if (leaving == kNone) return false;
  const double dual_step = z.reduced_cost[logical] / column[leaving];
  multiply(solve_row(leaving)).subtract_from(z.reduced_cost, dual_step);
  advance(logical, step);
  exchange(logical, leaving, resting_value, dual_step);
  return !factorization_is_due();
}

void Tableau::remove_rows(const Renumbering& rows) {
  BasicSolution& z = solution();
  const Variable first_logical = column_count();
  // The bounds of a phase 1 tell nothing of where a variable should come to rest.
  bool has_factors =
      keep_factors() && std::max(z.bounds_alteration, z.costs_alteration) != Alteration::phase_one;
  for (const Row row : rows.removed()) {
    const Variable logical = first_logical + row;
    has_factors = has_factors && (z.is_basic(logical) || make_basic(logical, rows));
    if (z.cost[logical] != 0) forget_reduced_costs();
  }
  if (has_factors) {
    drop_positions(rows);
  } else {
    store_basic_values();
  }
  for (auto* items : z.reals_by_variable()) rows.apply(*items, first_logical);
  rows.apply(z.position, first_logical);
  count_work(work::kBuild * (row_count() - rows.first()) +
             active_.remove_rows(program().store, rows));
  program().remove_rows(rows);
  resize_arrays();
  ++basis_version_;
  if (!has_factors) set_basis(basic_flags(z));
}

void Tableau::drop_positions(const Renumbering& rows) {
  BasicSolution& z = solution();
  const Variable first_logical = column_count();
  for (const Row row : rows.removed()) {
    const Row position = z.position[first_logical + row];
    state_.factor.drop_row(row, position);
    z.value[z.basic[row]] = z.basic_value[row];
    z.make_basic(z.basic[row], position);
  }
  state_.factor.close_gaps(rows);
  for (auto* items : z.reals_by_position()) rows.apply(*items);
  rows.apply(z.basic);
  for (Row row = rows.first(); row < size_of(z.basic); ++row) z.position[z.basic[row]] = row;
  for (Row row = rows.first(); row < row_count(); ++row) {
    if (rows[row] == kNone || !z.is_basic(first_logical + row)) continue;
    z.basic[z.position[first_logical + row]] = first_logical + rows[row];
  }
}

void Tableau::restore(const State& state, const std::vector<std::uint8_t>& active_flags) {
  state_ = state;
  active_.set_flags(program().columns(), active_flags);
  moves_.clear();
  cost_changes_.clear();
  ++basis_version_;
  count_work(work::kUpdate * variable_count());
}

}  // namespace foothold::lp
