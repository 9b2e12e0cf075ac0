#include "search/restriction.hpp"

namespace foothold::heuristics {
namespace {

// A row counts as settled if it cannot be violated by more than this: far below what is verified.
constexpr double kSettledViolation = 1e-9;

/// The part of a row's activity that is fixed, and the range of the rest.
struct RowRange {
  double fixed = 0;
  double least = 0;
  double most = 0;
  bool is_open = false;
};

std::vector<RowRange> row_ranges(const lp::LinearProgram& program, std::span<const double> lower,
                                 std::span<const double> upper, Budget& budget) {
  std::vector<RowRange> ranges(program.row_count());
  for (Column j = 0; j < program.column_count(); ++j) {
    if (lower[j] == 0 && upper[j] == 0) continue;
    for (const auto [row, value] : program.columns[j]) {
      RowRange& range = ranges[row];
      if (lower[j] == upper[j]) {
        range.fixed += value * lower[j];
      } else if (value != 0) {
        range.least += value * (value > 0 ? lower[j] : upper[j]);
        range.most += value * (value > 0 ? upper[j] : lower[j]);
        range.is_open = true;
      }
    }
    budget.spend(3 * program.columns[j].size());
  }
  return ranges;
}

}  // namespace

Restriction::Restriction(const lp::LinearProgram& whole, std::span<const double> lower,
                         std::span<const double> upper, Budget& budget)
    : fixed_values(whole.column_count()) {
  part.offset = whole.offset;
  for (Column j = 0; j < whole.column_count(); ++j) {
    if (lower[j] == upper[j]) {
      fixed_values[j] = lower[j];
      part.offset += whole.cost[j] * lower[j];
    } else {
      columns.push_back(j);
    }
  }
  budget.spend(3 * whole.column_count());
  if (columns.empty()) return;

  const std::vector<RowRange> ranges = row_ranges(whole, lower, upper, budget);
  std::vector<Row> places(whole.row_count(), kNone);
  for (Row row = 0; row < whole.row_count(); ++row) {
    const RowRange& range = ranges[row];
    const double least = whole.row_lower[row] - range.fixed;
    const double most = whole.row_upper[row] - range.fixed;
    const bool is_settled =
        range.least >= least - kSettledViolation && range.most <= most + kSettledViolation;
    if (!range.is_open || is_settled) continue;
    places[row] = part.add_row(least, most);
    rows.push_back(row);
  }
  SparseVector entries;
  for (const Column j : columns) {
    entries.clear();
    for (const auto [row, value] : whole.columns[j]) {
      if (places[row] != kNone) entries.add(places[row], value);
    }
    part.add_column(whole.cost[j], lower[j], upper[j], entries.view());
    budget.spend(10 + 4 * whole.columns[j].size());
  }
  budget.spend(5 * Work{whole.row_count()});
}

std::vector<double> Restriction::lift(std::span<const double> values) const {
  std::vector<double> point = fixed_values;
  for (Index k = 0; k < size_of(columns); ++k) point[columns[k]] = values[k];
  return point;
}

std::vector<double> Restriction::project(std::span<const double> point) const {
  std::vector<double> values(columns.size());
  for (Index k = 0; k < size_of(columns); ++k) values[k] = point[columns[k]];
  return values;
}

}  // namespace foothold::heuristics
