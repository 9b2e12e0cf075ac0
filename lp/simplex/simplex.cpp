#include "foothold/lp/simplex.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "base/program_checks.hpp"
#include "simplex/engine.hpp"

namespace foothold::lp {
namespace {

/// A copy shows its pivots to nobody and prices by its options.
void detach(SimplexEngine& engine) {
  engine.set_observer({});
  engine.set_pricing_rule({});
}

}  // namespace

Simplex::Simplex(const LinearProgram& program, const SimplexOptions& options)
    : engine_(std::make_unique<SimplexEngine>(checked(program), options)) {}

Simplex::Simplex(const Simplex& other) : engine_(std::make_unique<SimplexEngine>(*other.engine_)) {
  detach(*engine_);
}

Simplex& Simplex::operator=(const Simplex& other) {
  if (this == &other) return *this;
  if (!engine_) return *this = Simplex(other);
  *engine_ = *other.engine_;
  detach(*engine_);
  return *this;
}

Simplex::Simplex(Simplex&& other) noexcept = default;
Simplex& Simplex::operator=(Simplex&& other) noexcept = default;
Simplex::~Simplex() = default;

void Simplex::shrink_to_fit() {
  engine_ = std::make_unique<SimplexEngine>(std::move(*engine_));
  detach(*engine_);
}

Status Simplex::solve(Budget& budget, Method method, std::int64_t iteration_limit) {
  return engine_->solve(budget, method, iteration_limit);
}

Status Simplex::confirm(Budget& budget) { return engine_->confirm(budget); }

Status Simplex::refine(Budget& budget) { return engine_->refine(budget); }

Proof Simplex::proof() const { return engine_->proof(); }

void Simplex::set_column_bounds(Column column, double lower, double upper) {
  check_numbers(!std::isunordered(lower, upper));
  engine_->program_to_change().set_bounds(checked(column, column_count(), "column"), lower, upper);
}

void Simplex::set_row_bounds(Row row, double lower, double upper) {
  check_numbers(!std::isunordered(lower, upper));
  engine_->program_to_change().set_bounds(column_count() + checked(row, row_count(), "row"), lower,
                                          upper);
}

void Simplex::set_cost(Column column, double cost) { set_kinked_cost(column, cost, 0, 0); }

void Simplex::set_kinked_cost(Column column, double cost, double weight, double kink) {
  check_numbers(std::isfinite(cost + weight + kink) && weight >= 0);
  engine_->program_to_change().set_cost(checked(column, column_count(), "column"), cost,
                                        {kink, weight});
}

void Simplex::set_objective_cutoff(double cutoff) { engine_->set_cutoff(cutoff); }

void Simplex::add_rows(const SparseMatrix& rows, std::span<const double> lower,
                       std::span<const double> upper) {
  check_vectors(rows, column_count(), "column", {lower, upper});
  for (Row k = 0; k < rows.size(); ++k) engine_->add_row(rows[k], {lower[k], upper[k]});
}

void Simplex::add_columns(const SparseMatrix& columns, std::span<const double> cost,
                          std::span<const double> lower, std::span<const double> upper) {
  check_vectors(columns, row_count(), "row", {cost, lower, upper});
  check_finite(cost);
  if (columns.size() == 0) return;
  engine_->program_to_change().add_columns(columns, cost, lower, upper);
  engine_->follow_new_columns(columns.size());
}

void Simplex::remove_rows(std::span<const Row> rows) {
  for (const Row row : rows) checked(row, row_count(), "row");
  if (!rows.empty()) engine_->remove_rows({rows, row_count()});
}

void Simplex::remove_columns(std::span<const Column> columns) {
  for (const Column column : columns) checked(column, column_count(), "column");
  if (!columns.empty()) engine_->remove_columns({columns, column_count()});
}

Index Simplex::row_count() const { return engine_->tableau().row_count(); }
Index Simplex::column_count() const { return engine_->tableau().column_count(); }

Interval Simplex::column_bounds(Column column) const {
  return engine_->program().bounds(checked(column, column_count(), "column"));
}

Interval Simplex::row_bounds(Row row) const {
  return engine_->program().bounds(column_count() + checked(row, row_count(), "row"));
}

double Simplex::cost(Column column) const {
  checked(column, column_count(), "column");
  return engine_->program().cost(column) / engine_->program().scale(column);
}

BasisStatus Simplex::status(Variable variable) const {
  const Tableau& tableau = engine_->tableau();
  const BasicSolution& z = tableau.solution();
  checked(variable, tableau.variable_count(), "variable");
  if (z.is_basic(variable)) return BasisStatus::basic;
  double direction = z.direction[variable];
  if (z.bounds_alteration == Alteration::phase_one) {
    const double value = true_resting_value(tableau, variable);
    direction = value == tableau.program().lower(variable) ? 1 : -1;
    if (direction < 0 && value != tableau.program().upper(variable)) return BasisStatus::between;
  } else if (z.is_between(variable)) {
    return BasisStatus::between;
  }
  const bool is_row = variable >= tableau.column_count();
  return direction == 0 || (direction > 0) != is_row ? BasisStatus::at_lower
                                                     : BasisStatus::at_upper;
}

Basis Simplex::basis() const {
  Basis result{std::vector<BasisStatus>(column_count()), std::vector<BasisStatus>(row_count())};
  Variable variable = 0;
  for (BasisStatus& entry : result.columns) entry = status(variable++);
  for (BasisStatus& entry : result.rows) entry = status(variable++);
  return result;
}

void Simplex::set_basis(const Basis& basis) { engine_->set_basis(basis, {}); }

void Simplex::set_basis(const Basis& basis, std::span<const double> point) {
  engine_->set_basis(basis, point);
}

StoredBasis Simplex::store_basis() const {
  StoredBasis stored;
  stored.rows_ = engine_->row_identities();
  stored.column_count_ = column_count();
  const Index count = column_count() + row_count();
  stored.statuses_.resize((count + 3) / 4);
  for (Variable v = 0; v < count; ++v) {
    stored.statuses_[v / 4] |= static_cast<unsigned>(status(v)) << 2 * (v % 4);
  }
  return stored;
}

void Simplex::load_basis(const StoredBasis& stored) {
  if (stored.empty()) throw std::invalid_argument("no basis was stored");
  const auto status_of = [&](Variable v) {
    return static_cast<BasisStatus>(stored.statuses_[v / 4] >> 2 * (v % 4) & 3);
  };
  Basis basis{std::vector<BasisStatus>(stored.column_count_),
              std::vector<BasisStatus>(row_count())};
  for (Column j = 0; j < stored.column_count_; ++j) basis.columns[j] = status_of(j);
  const std::vector<Row> then = engine_->row_identities()->numbers_in(*stored.rows_);
  for (Row i = 0; i < size_of(then); ++i) {
    basis.rows[i] =
        then[i] == kNone ? BasisStatus::basic : status_of(stored.column_count_ + then[i]);
  }
  set_basis(basis);
}

void Simplex::checkpoint() { engine_->checkpoint(); }
void Simplex::roll_back() { engine_->roll_back(); }

void Simplex::settle() { engine_->settle(); }

bool Simplex::is_in_phase_one() const {
  const BasicSolution& z = engine_->tableau().solution();
  return engine_->status() == Status::interrupted &&
         std::max(z.bounds_alteration, z.costs_alteration) == Alteration::phase_one;
}

double Simplex::objective() const { return engine_->primal().objective; }
double Simplex::dual_bound() const { return engine_->dual_bound(); }

std::span<const double> Simplex::values() const {
  return std::span(engine_->primal().values).first(column_count());
}

std::span<const double> Simplex::activities() const {
  return std::span(engine_->primal().values).last(row_count());
}

std::span<const double> Simplex::reduced_costs() const {
  return std::span(engine_->dual().multipliers).first(column_count());
}

std::span<const double> Simplex::duals() const {
  return std::span(engine_->dual().multipliers).last(row_count());
}

Solution Simplex::solution() const {
  const auto copy = [](std::span<const double> items) {
    return std::vector(items.begin(), items.end());
  };
  return {engine_->status(), objective(),           copy(values()), copy(activities()),
          copy(duals()),     copy(reduced_costs()), basis(),        iterations()};
}

std::span<const double> Simplex::infeasibility_ray() const {
  return engine_->status() == Status::infeasible ? engine_->ray() : std::span<const double>();
}

std::span<const double> Simplex::unbounded_ray() const {
  return engine_->status() == Status::unbounded ? engine_->ray() : std::span<const double>();
}

std::int64_t Simplex::iterations() const { return engine_->iterations(); }

void Simplex::set_perturbation(bool perturb) { engine_->set_perturbation(perturb); }
void Simplex::set_observer(PivotObserver observer) { engine_->set_observer(std::move(observer)); }
void Simplex::set_pricing_rule(PricingRule rule) { engine_->set_pricing_rule(std::move(rule)); }

bool Simplex::pivot_in(Variable entering) {
  return engine_->force_pivot(Method::primal,
                              checked(entering, column_count() + row_count(), "variable"));
}

bool Simplex::pivot_out(Variable leaving) {
  return engine_->force_pivot(Method::dual,
                              checked(leaving, column_count() + row_count(), "variable"));
}

}  // namespace foothold::lp
