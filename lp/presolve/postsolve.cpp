#include "presolve/postsolve.hpp"

#include <algorithm>
#include <utility>

#include "presolve/problem.hpp"

namespace foothold::presolving {

Index Postsolve::store(Line line, Index left_out) {
  for (const Nonzero& entry : line) {
    if (entry.index != left_out) lines_.add_entry(entry.index, entry.value);
  }
  lines_.close_vector();
  return lines_.size() - 1;
}

void Postsolve::add_error(Column column, double error) {
  if (error == 0) return;
  if (column >= size_of(value_errors_)) value_errors_.resize(column + 1, 0.0);
  value_errors_[column] += error;
}

void Postsolve::close(const Problem& problem, std::span<const Column> columns,
                      std::span<const Row> rows) {
  last_bounds_.resize(problem.column_count());
  for (Column column = 0; column < problem.column_count(); ++column) {
    last_bounds_[column] = problem.bounds(column);
  }
  for (Index k = 0; k < size_of(steps_); ++k) {
    if (const auto* solved = std::get_if<step::Substitution>(&steps_[k])) {
      rewrites_.emplace_back(solved->column, k);
    } else if (const auto* merge = std::get_if<step::MergedColumns>(&steps_[k])) {
      rewrites_.emplace_back(merge->kept, k);
      has_integer_slacks_ |= merge->integer;
    } else if (const auto* slack = std::get_if<step::Slack>(&steps_[k])) {
      if (slack->sides.is_point()) rewrites_.emplace_back(slack->column, k);
      has_integer_slacks_ |= slack->integer;
    } else if (const auto* left = std::get_if<step::RowLeftToColumn>(&steps_[k])) {
      const Side direction = times(opposite(left->side), left->coefficient);
      last_bounds_[left->column][direction] = sign(direction) * kInfinity;
      has_integer_slacks_ |= left->integer;
    }
  }
  std::ranges::sort(rewrites_);
  kept_columns_.assign(columns.begin(), columns.end());
  kept_rows_.assign(rows.begin(), rows.end());
  row_count_ = problem.row_count();
}

std::vector<double> Postsolve::spread(std::span<const double> point) const {
  // A column that rows were left to starts from its one bound; the steps set all other open ones.
  std::vector<double> values(last_bounds_.size());
  std::ranges::transform(last_bounds_, values.begin(), [](Range bounds) {
    return bounds.is_free() ? 0 : bounds[bounds.has(Side::lower) ? Side::lower : Side::upper];
  });
  for (Index k = 0; k < size_of(kept_columns_); ++k) values[kept_columns_[k]] = point[k];
  return values;
}

std::vector<double> Postsolve::restore(std::span<const double> point) const {
  lp::Solution full;
  full.values = spread(point);
  undo(full);
  return std::move(full.values);
}

lp::Solution Postsolve::restore(const lp::Solution& solution) const {
  lp::Solution full;
  full.values = spread(solution.values);
  full.reduced_costs.assign(full.values.size(), 0.0);
  full.basis.columns.assign(full.values.size(), lp::BasisStatus::at_lower);
  full.duals.assign(row_count_, 0.0);
  full.basis.rows.assign(row_count_, lp::BasisStatus::basic);
  for (Index k = 0; k < size_of(kept_columns_); ++k) {
    full.reduced_costs[kept_columns_[k]] = solution.reduced_costs[k];
    full.basis.columns[kept_columns_[k]] = solution.basis.columns[k];
  }
  for (Index k = 0; k < size_of(kept_rows_); ++k) {
    full.duals[kept_rows_[k]] = solution.duals[k];
    full.basis.rows[kept_rows_[k]] = solution.basis.rows[k];
  }
  undo(full);
  return full;
}

Index Postsolve::advance(std::span<double> values, Index first) const {
  for (const step::Step& next : std::span(steps_).subspan(first)) {
    if (const auto* merge = std::get_if<step::MergedColumns>(&next)) {
      values[merge->kept] += merge->ratio * values[merge->removed];
    }
  }
  return size_of(steps_);
}

std::vector<double> Postsolve::reduce(std::span<const double> point) const {
  std::vector<double> values(point.begin(), point.end());
  advance(values, 0);
  std::vector<double> image(kept_columns_.size());
  for (Index k = 0; k < size_of(image); ++k) image[k] = values[kept_columns_[k]];
  return image;
}

}  // namespace foothold::presolving
