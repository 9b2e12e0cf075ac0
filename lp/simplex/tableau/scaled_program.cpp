#include "simplex/tableau/scaled_program.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/infinite_bounds.hpp"
#include "base/work_vector.hpp"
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
  SparseMatrix entries = program.columns;
  for (Column column = 0; column < column_count_; ++column) {
    for (Index k = entries.starts[column]; k < entries.starts[column + 1]; ++k) {
      entries.values[k] *= factors.rows[entries.indices[k]] * factors.columns[column];
    }
  }
  store = {std::move(entries), rows};
  std::vector<double>& scales = factors.columns;
  for (const double factor : factors.rows) scales.push_back(-1 / factor);

  open_variables(0, scales);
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

void ScaledProgram::open_variables(Variable at, std::span<const double> scales) {
  for (auto* items : {&lower_, &upper_, &cost_, &unshared(scale_)}) {
    resize_sparingly(*items, items->size() + scales.size());
    std::rotate(items->begin() + at, items->end() - std::ssize(scales), items->end());
  }
  std::ranges::copy(scales, scale_->begin() + at);
}

void ScaledProgram::add_row(SparseVector& entries, Interval bounds) {
  const double factor = scaled_ ? equilibrating_factor(entries.view(), scale_->data(), 1) : 1;
  for (Index k = 0; k < entries.size(); ++k)
    entries.values[k] *= scale(entries.indices[k]) * factor;
  open_variables(variable_count(), {{-1 / factor}});
  set_bounds(variable_count() - 1, bounds.lower, bounds.upper);
}

void ScaledProgram::add_columns(const SparseMatrix& columns, std::span<const double> cost,
                                std::span<const double> lower, std::span<const double> upper) {
  const Column first = column_count_;
  const double* logical_scale = scale_->data() + first;
  SparseMatrix all = store.view().packed();
  std::vector<double> scales;
  for (Index k = 0; k < columns.size(); ++k) {
    scales.push_back(scaled_ ? equilibrating_factor(columns[k], logical_scale, -1) : 1);
    for (const auto [row, value] : columns[k]) {
      all.add_entry(row, value * scales[k] / -logical_scale[row]);
    }
    all.close_vector();
  }
  store = {std::move(all), row_count()};
  column_count_ += columns.size();
  open_variables(first, scales);
  for (Index k = 0; k < columns.size(); ++k) {
    set_bounds(first + k, lower[k], upper[k]);
    set_cost(first + k, cost[k], {});
  }
}

void ScaledProgram::remove_columns(const Renumbering& columns) {
  SparseMatrix kept;
  for (Column column = 0; column < column_count_; ++column) {
    if (columns[column] != kNone) kept.append(store.view()[column]);
  }
  store = {std::move(kept), row_count()};
  for (const Column column : columns.removed()) set_cost(column, 0, {});
  if (!kinks_.empty()) {
    kinks_.resize(column_count_);
    columns.apply(kinks_);
  }
  remove_variables(columns, 0);
  column_count_ = store.view().size();
}

void ScaledProgram::remove_variables(const Renumbering& numbers, Variable offset) {
  for (const Index k : numbers.removed()) {
    crossed_count_ -= static_cast<Index>(is_crossed(lower_[offset + k], upper_[offset + k]));
  }
  for (auto* items : {&lower_, &upper_, &cost_, &unshared(scale_)}) numbers.apply(*items, offset);
  changes.all_bounds |= !changes.bounds.empty();
  changes.bounds.clear();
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
