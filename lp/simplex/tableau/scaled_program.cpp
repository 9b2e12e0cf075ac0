#include "simplex/tableau/scaled_program.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/infinite_bounds.hpp"
#include "simplex/tableau/scaling.hpp"

namespace foothold::lp {
namespace {

bool is_crossed(double lower, double upper) {
  return lower > upper || lower == kInfinity || upper == -kInfinity;
}

}  // namespace

ScaledProgram::ScaledProgram(const LinearProgram& program, bool scale)
    : offset_(program.offset), column_count_(program.column_count()), scaled_(scale) {
  const Index rows = program.row_count();
  ScaleFactors factors =
      scale ? choose_scale_factors(program.columns, rows)
            : ScaleFactors{std::vector(rows, 1.0), std::vector(column_count_, 1.0)};
  auto matrix = std::make_shared<Matrix>(Matrix{program.columns, std::move(factors.columns)});
  SparseMatrix& entries = matrix->columns;
  for (Column column = 0; column < column_count_; ++column) {
    for (Index k = entries.starts[column]; k < entries.starts[column + 1]; ++k) {
      entries.values[k] *= factors.rows[entries.indices[k]] * matrix->scale[column];
    }
  }
  for (const double factor : factors.rows) matrix->scale.push_back(-1 / factor);
  matrix_ = std::move(matrix);

  open_variables(0, column_count_ + rows);
  for (Column column = 0; column < column_count_; ++column) {
    set_bounds(column, program.column_lower[column], program.column_upper[column]);
    set_cost(column, program.cost[column], {});
  }
  for (Row row = 0; row < rows; ++row) {
    set_bounds(column_count_ + row, program.row_lower[row], program.row_upper[row]);
  }
}

double ScaledProgram::slope(Variable v, double value, double present, double tolerance) const {
  const Kink term = kink(v);
  const double left = cost_[v] - term.weight;
  const double right = cost_[v] + term.weight;
  if (!bends(v)) return term.position <= lower_[v] ? right : left;
  if (std::abs(value - term.position) <= tolerance && present == left) return left;
  return value >= term.position - tolerance ? right : left;
}

ProgramView ScaledProgram::view() const {
  return {.columns = columns(),
          .cost = std::span(cost_).first(column_count_),
          .column_lower = std::span(lower_).first(column_count_),
          .column_upper = std::span(upper_).first(column_count_),
          .row_lower = std::span(lower_).subspan(column_count_),
          .row_upper = std::span(upper_).subspan(column_count_),
          .row_sign = -1,
          .offset = offset_};
}

Interval ScaledProgram::bounds(Variable v) const {
  const auto stretch = std::ranges::find(stretches_, v, &Stretch::variable);
  const Interval own =
      stretch == stretches_.end() ? Interval{lower_[v], upper_[v]} : stretch->bounds;
  const double from_lower = own.lower * scale(v);
  const double from_upper = own.upper * scale(v);
  return v < column_count_ ? Interval{from_lower, from_upper} : Interval{from_upper, from_lower};
}

void ScaledProgram::set_bounds(Variable v, double lower, double upper) {
  remove_huge_bounds(lower, upper);
  if (v >= column_count_) std::swap(lower, upper);
  set_scaled_bounds(v, lower / scale(v), upper / scale(v));
}

void ScaledProgram::set_scaled_bounds(Variable v, double lower, double upper) {
  if (lower == lower_[v] && upper == upper_[v]) return;
  crossed_count_ += static_cast<Index>(is_crossed(lower, upper)) -
                    static_cast<Index>(is_crossed(lower_[v], upper_[v]));
  lower_[v] = lower;
  upper_[v] = upper;
  changes.all_bounds |= size_of(changes.bounds) >= variable_count();
  if (!changes.all_bounds) changes.bounds.push_back(v);
  changes.costs |= kink(v).weight > 0;
}

void ScaledProgram::set_cost(Column column, double cost, Kink kink) {
  const Kink old = this->kink(column);
  const Kink term{kink.position / scale(column), kink.weight * scale(column)};
  const double scaled_cost = cost * scale(column);
  changes.costs |= scaled_cost != cost_[column] || term.weight != old.weight ||
                   (term.weight > 0 && term.position != old.position);
  cost_[column] = scaled_cost;
  if (term.weight == 0 && old.weight == 0) return;
  kink_count_ += static_cast<Index>(term.weight > 0) - static_cast<Index>(old.weight > 0);
  kinks_.resize(column_count_);
  kinks_[column] = term;
}

void ScaledProgram::open_variables(Variable at, Index count) {
  for (auto* items : {&lower_, &upper_, &cost_}) items->insert(items->begin() + at, count, 0.0);
  changes.all_bounds = changes.costs = true;
}

void ScaledProgram::add_rows(const SparseMatrix& rows, std::span<const double> lower,
                             std::span<const double> upper) {
  const Index old_rows = row_count();
  const Variable first = variable_count();
  auto matrix = std::make_shared<Matrix>(Matrix{SparseMatrix(), matrix_->scale});
  for (Row row = 0; row < rows.size(); ++row) {
    const double factor = scaled_ ? equilibrating_factor(rows[row], matrix_->scale.data(), 1) : 1;
    matrix->scale.push_back(-1 / factor);
  }
  const SparseMatrix added = rows.transposed(column_count_);
  SparseMatrix& merged = matrix->columns;
  merged.starts.reserve(column_count_ + 1);
  merged.indices.reserve(columns().nonzeros() + added.nonzeros());
  merged.values.reserve(columns().nonzeros() + added.nonzeros());
  for (Column column = 0; column < column_count_; ++column) {
    for (const auto [row, value] : columns()[column]) merged.add_entry(row, value);
    for (const auto [row, value] : added[column]) {
      merged.add_entry(old_rows + row, value * scale(column) / -matrix->scale[first + row]);
    }
    merged.close_vector();
  }
  matrix_ = std::move(matrix);
  open_variables(first, rows.size());
  for (Row row = 0; row < rows.size(); ++row) set_bounds(first + row, lower[row], upper[row]);
}

void ScaledProgram::add_columns(const SparseMatrix& columns, std::span<const double> cost,
                                std::span<const double> lower, std::span<const double> upper) {
  const Column first = column_count_;
  const double* logical_scale = matrix_->scale.data() + first;
  auto matrix = std::make_shared<Matrix>(*matrix_);
  matrix->scale.insert(matrix->scale.begin() + first, columns.size(), 1.0);
  for (Index k = 0; k < columns.size(); ++k) {
    const double factor = scaled_ ? equilibrating_factor(columns[k], logical_scale, -1) : 1;
    matrix->scale[first + k] = factor;
    for (const auto [row, value] : columns[k]) {
      matrix->columns.add_entry(row, value * factor / -logical_scale[row]);
    }
    matrix->columns.close_vector();
  }
  matrix_ = std::move(matrix);
  column_count_ += columns.size();
  open_variables(first, columns.size());
  for (Index k = 0; k < columns.size(); ++k) {
    set_bounds(first + k, lower[k], upper[k]);
    set_cost(first + k, cost[k], {});
  }
}

void ScaledProgram::keep(std::span<const Variable> variables) {
  const auto kept_columns = variables.first(static_cast<std::size_t>(
      std::ranges::lower_bound(variables, column_count_) - variables.begin()));
  std::vector<Row> new_row(row_count(), kNone);
  for (Index k = size_of(kept_columns); k < size_of(variables); ++k) {
    new_row[variables[k] - column_count_] = k - size_of(kept_columns);
  }
  auto matrix = std::make_shared<Matrix>(Matrix{SparseMatrix(), matrix_->scale});
  matrix->columns.indices.reserve(columns().nonzeros());
  matrix->columns.values.reserve(columns().nonzeros());
  for (const Column column : kept_columns) {
    for (const auto [row, value] : columns()[column]) {
      if (new_row[row] != kNone) matrix->columns.add_entry(new_row[row], value);
    }
    matrix->columns.close_vector();
  }
  for (auto* items : {&matrix->scale, &lower_, &upper_, &cost_}) keep_items(*items, variables);
  if (!kinks_.empty()) {
    kinks_.resize(column_count_);
    keep_items(kinks_, kept_columns);
  }
  matrix_ = std::move(matrix);
  column_count_ = size_of(kept_columns);

  crossed_count_ = kink_count_ = 0;
  for (Variable v = 0; v < variable_count(); ++v) {
    crossed_count_ += static_cast<Index>(is_crossed(lower_[v], upper_[v]));
    kink_count_ += static_cast<Index>(kink(v).weight > 0);
  }
  changes.bounds.clear();
  changes.all_bounds = changes.costs = true;
}

void ScaledProgram::stretch(Variable v, double value) {
  stretches_.push_back({v, {lower_[v], upper_[v]}});
  lower_[v] = std::min(lower_[v], value);
  upper_[v] = std::max(upper_[v], value);
}

void ScaledProgram::undo_stretches() {
  for (; !stretches_.empty(); stretches_.pop_back()) {
    const auto [v, original] = stretches_.back();
    set_scaled_bounds(v, original.lower, original.upper);
  }
}

}  // namespace foothold::lp
