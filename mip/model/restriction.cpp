#include "model/restriction.hpp"

#include <cmath>
#include <numeric>

#include "base/compensated_sum.hpp"
#include "base/work_costs.hpp"
#include "model/tolerances.hpp"

namespace foothold::mip {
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
    budget.spend(work::kTest * program.columns[j].size());
  }
  return ranges;
}

}  // namespace

Restriction::Restriction(Index column_count) : columns(column_count), fixed_values(column_count) {
  std::iota(columns.begin(), columns.end(), 0);
  places = columns;
}

Restriction::Restriction(const lp::LinearProgram& whole, std::span<const double> lower,
                         std::span<const double> upper, lp::LinearProgram& part, Budget& budget)
    : places(whole.column_count(), kNone), fixed_values(whole.column_count()) {
  part.offset = whole.offset;
  for (Column j = 0; j < whole.column_count(); ++j) {
    if (lower[j] == upper[j]) {
      fixed_values[j] = lower[j];
      part.offset += whole.cost[j] * lower[j];
    } else {
      places[j] = size_of(columns);
      columns.push_back(j);
    }
  }
  budget.spend(work::kTest * whole.column_count());

  const std::vector<RowRange> ranges = row_ranges(whole, lower, upper, budget);
  std::vector<Row> row_places(whole.row_count(), kNone);
  for (Row row = 0; row < whole.row_count(); ++row) {
    const RowRange& range = ranges[row];
    const double least = whole.row_lower[row] - range.fixed;
    const double most = whole.row_upper[row] - range.fixed;
    const double allowed = range.is_open ? kSettledViolation : kFeasibilityTolerance;
    if (range.least >= least - allowed && range.most <= most + allowed) continue;
    row_places[row] = part.add_row(least, most);
    rows.push_back(row);
  }
  SparseVector entries;
  for (const Column j : columns) {
    entries.clear();
    for (const auto [row, value] : whole.columns[j]) {
      if (row_places[row] != kNone) entries.add(row_places[row], value);
    }
    part.add_column(whole.cost[j], lower[j], upper[j], entries.view());
    budget.spend(work::kVisit + work::kScatter * whole.columns[j].size());
  }
  budget.spend(work::kScatter * whole.row_count());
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

SparseRow Restriction::reduce_row(SparseView entries, lp::Interval sides) const {
  SparseRow image;
  double shift = 0;
  double size = 0;
  bool is_exact = true;
  for (const auto [j, value] : entries) {
    const Column place = j < size_of(places) ? places[j] : j - size_of(places) + size_of(columns);
    if (place != kNone) {
      image.entries.add(place, value);
    } else if (fixed_values[j] != 0) {
      shift += value * fixed_values[j];
      size += std::abs(value * fixed_values[j]);
      is_exact =
          is_exact && value == std::rint(value) && fixed_values[j] == std::rint(fixed_values[j]);
    }
  }
  const double error = is_exact && size < 0x1p53 ? 0 : (entries.size() + 1) * kRoundoff * size;
  image.sides = {sides.lower - shift - error, sides.upper - shift + error};
  return image;
}

}  // namespace foothold::mip
