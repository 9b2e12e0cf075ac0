// The parts of Tableau that replace the basis or follow a change of the matrix.

#include <algorithm>
#include <cmath>
#include <utility>

#include "simplex/tableau/tableau.hpp"

namespace foothold::lp {
namespace {

std::vector<bool> basic_flags(const BasicSolution& z) {
  std::vector<bool> flags(z.position.size());
  for (Variable v = 0; v < size_of(flags); ++v) flags[v] = z.is_basic(v);
  return flags;
}

}  // namespace

Tableau::Tableau(const LinearProgram& program, const SimplexOptions& options)
    : state_{ScaledProgram(program, options.scale), BasicSolution(), BasisFactor()} {
  state_.factor.set_back_end(options.lu);
  std::vector<bool> is_basic(variable_count(), true);
  std::fill_n(is_basic.begin(), column_count(), false);
  solution().value.assign(variable_count(), 0.0);
  for (Column column = 0; column < column_count(); ++column) {
    solution().value[column] =
        nearest_bound(0, state_.program.lower(column), state_.program.upper(column));
  }
  fit_to_matrix(is_basic);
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
  state_.factorized = state_.has_parked_columns = false;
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

void Tableau::fit_to_matrix(const std::vector<bool>& is_basic) {
  BasicSolution& z = solution();
  for (auto* items :
       {&z.lower, &z.upper, &z.cost, &z.reduced_cost, &z.direction, &z.reverse_margin}) {
    items->assign(variable_count(), 0.0);
  }
  z.position.resize(variable_count());
  for (auto* items : {&z.basic_value, &z.basic_lower, &z.basic_upper}) items->resize(row_count());
  for (auto* vector : {&column_, &inverse_row_, &moves_, &cost_changes_})
    vector->reset(row_count());
  product_.reset(variable_count());
  settled_.reserve(variable_count());
  list_basis(is_basic);

  std::vector<std::uint8_t> active(column_count());
  for (Column column = 0; column < column_count(); ++column) {
    active[column] = static_cast<std::uint8_t>(z.direction[column] != 0);
  }
  active_.build(program().columns(), row_count(), std::move(active));
  count_work(work::kInsert * program().columns().nonzeros());
}

void Tableau::insert_variables(Variable at, Index count, bool basic) {
  store_basic_values();
  std::vector<double>& value = solution().value;
  value.insert(value.begin() + at, count, 0.0);
  for (Variable v = at; v < at + count; ++v) {
    value[v] = nearest_bound(0, program().lower(v), program().upper(v));
  }
  std::vector<bool> is_basic = basic_flags(solution());
  is_basic.insert(is_basic.begin() + at, count, basic);
  fit_to_matrix(is_basic);
}

void Tableau::keep_variables(std::span<const Variable> kept) {
  store_basic_values();
  std::vector<bool> is_basic = basic_flags(solution());
  keep_items(is_basic, kept);
  keep_items(solution().value, kept);
  program().keep(kept);
  fit_to_matrix(is_basic);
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
