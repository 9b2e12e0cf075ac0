#include "studied_simplex.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "base/program_checks.hpp"

namespace foothold::python {
namespace {

void check_indices(std::span<const Index> indices, Index count, const char* kind) {
  for (const Index index : indices) lp::checked(index, count, kind);
}

void check_bounds(std::span<const double> lower, std::span<const double> upper) {
  for (Index k = 0; k < size_of(lower); ++k)
    lp::check_numbers(!std::isunordered(lower[k], upper[k]));
}

std::vector<bool> marked(std::span<const Index> indices, Index count) {
  std::vector<bool> marks(count);
  for (const Index index : indices) marks[index] = true;
  return marks;
}

/// An empty list of names stays empty.
template <class Item>
void erase_marked(std::vector<Item>& items, const std::vector<bool>& marks) {
  std::vector<Item> kept;
  for (Index k = 0; k < size_of(items); ++k) {
    if (!marks[k]) kept.push_back(std::move(items[k]));
  }
  items = std::move(kept);
}

SparseMatrix without_marked(const SparseMatrix& vectors, const std::vector<bool>& marks) {
  SparseMatrix kept;
  for (Index k = 0; k < vectors.size(); ++k) {
    if (!marks[k]) kept.append(vectors[k]);
  }
  return kept;
}

}  // namespace

StudiedSimplex::StudiedSimplex(const mip::Model& model, const lp::SimplexOptions& options)
    : simplex(model.relaxation, options), model_(model) {
  model_.semi_continuous.clear();
  model_.ordered_sets.clear();
  model_.indicators.clear();
}

lp::Simplex& StudiedSimplex::to_read() {
  if (!has_changed_) return simplex;
  if (!settled_) {
    lp::Simplex copy = simplex;
    copy.settle();
    settled_ = std::move(copy);
  }
  return *settled_;
}

lp::Simplex& StudiedSimplex::to_change() {
  has_changed_ = true;
  settled_.reset();
  return simplex;
}

const mip::Model& StudiedSimplex::model() {
  lp::LinearProgram& program = model_.relaxation;
  for (Column j = 0; j < program.column_count(); ++j) {
    program.cost[j] = simplex.cost(j);
    program.column_lower[j] = simplex.column_bounds(j).lower;
    program.column_upper[j] = simplex.column_bounds(j).upper;
  }
  for (Row i = 0; i < program.row_count(); ++i) {
    program.row_lower[i] = simplex.row_bounds(i).lower;
    program.row_upper[i] = simplex.row_bounds(i).upper;
  }
  return model_;
}

void StudiedSimplex::set_costs(std::span<const Column> columns, std::span<const double> costs) {
  check_indices(columns, simplex.column_count(), "column");
  lp::check_finite(costs);
  for (Index k = 0; k < size_of(columns); ++k) to_change().set_cost(columns[k], turned(costs[k]));
}

void StudiedSimplex::set_kinked_costs(std::span<const Column> columns,
                                      std::span<const double> costs,
                                      std::span<const double> weights,
                                      std::span<const double> kinks) {
  check_indices(columns, simplex.column_count(), "column");
  for (Index k = 0; k < size_of(columns); ++k) {
    lp::check_numbers(std::isfinite(turned(costs[k]) + weights[k] + kinks[k]) && weights[k] >= 0);
  }
  for (Index k = 0; k < size_of(columns); ++k) {
    to_change().set_kinked_cost(columns[k], turned(costs[k]), weights[k], kinks[k]);
  }
}

void StudiedSimplex::set_column_bounds(std::span<const Column> columns,
                                       std::span<const double> lower,
                                       std::span<const double> upper) {
  check_indices(columns, simplex.column_count(), "column");
  check_bounds(lower, upper);
  for (Index k = 0; k < size_of(columns); ++k) {
    to_change().set_column_bounds(columns[k], lower[k], upper[k]);
  }
}

void StudiedSimplex::set_row_bounds(std::span<const Row> rows, std::span<const double> lower,
                                    std::span<const double> upper) {
  check_indices(rows, simplex.row_count(), "row");
  check_bounds(lower, upper);
  for (Index k = 0; k < size_of(rows); ++k) to_change().set_row_bounds(rows[k], lower[k], upper[k]);
}

void StudiedSimplex::add_rows(const SparseMatrix& rows, std::span<const double> lower,
                              std::span<const double> upper) {
  to_change().add_rows(rows, lower, upper);
  model_.relaxation.add_rows(rows, lower, upper);
  if (!model_.row_names.empty()) model_.row_names.resize(model_.row_count());
}

void StudiedSimplex::add_columns(const SparseMatrix& columns, std::span<const double> costs,
                                 std::span<const double> lower, std::span<const double> upper) {
  std::vector<double> minimized(costs.size());
  std::ranges::transform(costs, minimized.begin(), [this](double cost) { return turned(cost); });
  to_change().add_columns(columns, minimized, lower, upper);
  for (Index k = 0; k < columns.size(); ++k) {
    model_.relaxation.add_column(minimized[k], lower[k], upper[k], columns[k]);
  }
  model_.column_types.resize(model_.column_count(), mip::ColumnType::continuous);
  if (!model_.column_names.empty()) model_.column_names.resize(model_.column_count());
}

void StudiedSimplex::remove_rows(std::span<const Row> rows) {
  to_change().remove_rows(rows);
  lp::LinearProgram& program = model_.relaxation;
  const std::vector<bool> marks = marked(rows, program.row_count());
  program.columns = without_marked(program.columns.transposed(program.row_count()), marks)
                        .transposed(program.column_count());
  erase_marked(program.row_lower, marks);
  erase_marked(program.row_upper, marks);
  erase_marked(model_.row_names, marks);
}

void StudiedSimplex::remove_columns(std::span<const Column> columns) {
  to_change().remove_columns(columns);
  lp::LinearProgram& program = model_.relaxation;
  const std::vector<bool> marks = marked(columns, program.column_count());
  program.columns = without_marked(program.columns, marks);
  for (auto* items : {&program.cost, &program.column_lower, &program.column_upper}) {
    erase_marked(*items, marks);
  }
  erase_marked(model_.column_types, marks);
  erase_marked(model_.column_names, marks);
}

}  // namespace foothold::python
