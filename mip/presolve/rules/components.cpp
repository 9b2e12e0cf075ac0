#include <vector>

#include "model/exact_point.hpp"
#include "presolve/mip_rules.hpp"

namespace foothold::presolving {
namespace {

constexpr Index kMostIntegers = 100;
constexpr Index kMostColumns = 2000;
constexpr Work kWorkPerComponent = 2'000'000;
// Once so many have resisted, the others are likely to as well.
constexpr int kMostFailures = 3;

struct Component {
  std::vector<Column> columns;
  std::vector<Row> rows;
};

/// The connected parts of the matrix, by breadth-first search.
std::vector<Component> find_components(const Problem& problem) {
  std::vector<Component> found;
  std::vector<bool> column_seen(problem.column_count(), false);
  std::vector<bool> row_seen(problem.row_count(), false);
  for (const Column start : problem.loaded_columns()) {
    if (column_seen[start] || problem.column(start).empty()) continue;
    Component& part = found.emplace_back();
    part.columns.push_back(start);
    column_seen[start] = true;
    for (Index next = 0; next < size_of(part.columns); ++next) {
      for (const Nonzero& crossing : problem.column(part.columns[next])) {
        if (row_seen[crossing.index]) continue;
        row_seen[crossing.index] = true;
        part.rows.push_back(crossing.index);
        for (const Nonzero& entry : problem.row(crossing.index)) {
          if (!column_seen[entry.index]) part.columns.push_back(entry.index);
          column_seen[entry.index] = true;
        }
      }
    }
  }
  return found;
}

bool is_small(const Problem& problem, const Component& part) {
  if (size_of(part.columns) > kMostColumns) return false;
  Index integers = 0;
  for (const Column column : part.columns) {
    if (problem.is_pinned(column)) return false;
    if (problem.is_integer(column)) ++integers;
  }
  return integers <= kMostIntegers;
}

mip::Model model_of(const Problem& problem, const Component& part, std::span<Row> new_row) {
  mip::Model model;
  for (const Row row : part.rows) {
    new_row[row] = model.relaxation.add_row(problem.sides(row).lower, problem.sides(row).upper);
  }
  SparseVector entries;
  for (const Column column : part.columns) {
    entries.clear();
    for (const Nonzero& entry : problem.column(column))
      entries.add(new_row[entry.index], entry.value);
    const Range bounds = problem.bounds(column);
    model.relaxation.add_column(problem.cost(column), bounds.lower, bounds.upper, entries.view());
    model.column_types.push_back(problem.is_integer(column) ? mip::ColumnType::integer
                                                            : mip::ColumnType::continuous);
  }
  return model;
}

bool solve(const mip::Model& model, const Component& part, const mip::ExactSolver& solver,
           Reducer& reducer) {
  Budget slice = reducer.budget().slice(kWorkPerComponent);
  std::optional<std::vector<double>> point = solver(model, slice);
  if (!point) return false;
  // Whether a point that is not tight will do depends on the caller's own model.
  mip::PointCompleter completer(model);
  const double objective = model.relaxation.objective(*point);
  if (completer.make_exact(*point, slice) != mip::PointCompleter::Outcome::exact ||
      completer.tighten(*point, slice) != mip::Fit::tight ||
      completer.objective() > objective + kNegligible * std::max(1.0, std::abs(objective))) {
    return false;
  }
  for (const Row row : part.rows) reducer.drop_row(row);
  for (Column column = 0; column < model.column_count(); ++column) {
    reducer.fix(part.columns[column], (*point)[column]);
  }
  return true;
}

}  // namespace

// The largest part is left to the caller, so a solver that presolves in turn does not recur for
// ever.
void components(const Problem& problem, const mip::ExactSolver& solver, Reducer& reducer) {
  if (!reducer.proceed(2 * problem.copy_work())) return;
  std::vector<Component> parts = find_components(problem);
  if (parts.size() < 2) return;
  std::ranges::stable_sort(parts, {}, [](const Component& part) { return part.columns.size(); });
  parts.pop_back();
  std::vector<Row> new_row(problem.row_count());
  int failures = 0;
  for (const Component& part : parts) {
    if (failures == kMostFailures || !reducer.proceed(size_of(part.columns))) return;
    if (!is_small(problem, part)) continue;
    if (!solve(model_of(problem, part, new_row), part, solver, reducer)) ++failures;
  }
}

}  // namespace foothold::presolving
