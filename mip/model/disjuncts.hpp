#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "foothold/mip/model.hpp"

namespace foothold::mip {

// The side of each disjunction to which a point is nearest.

[[nodiscard]] inline bool is_active(const IndicatorRow& row, std::span<const double> point) {
  return (point[row.trigger] > 0.5) == row.active_value;
}

/// True if the value is nearer to the column's interval than to zero.
[[nodiscard]] inline bool is_on(const SemiContinuous& semi, double value) {
  return semi.lower <= semi.upper &&
         std::fmax(semi.lower - value, value - semi.upper) < std::abs(value);
}

/// The first position of the `set.type` neighbours whose absolute values have the largest sum.
[[nodiscard]] inline Index heaviest_window(const SpecialOrderedSet& set,
                                           std::span<const double> point) {
  Index heaviest = 0;
  double largest = 0;
  for (Index first = 0; first + set.type <= size_of(set.columns); ++first) {
    double weight = 0;
    for (Index k = first; k < first + set.type; ++k) weight += std::abs(point[set.columns[k]]);
    if (weight > largest) {
      largest = weight;
      heaviest = first;
    }
  }
  return heaviest;
}

/// The relaxation, followed by a row for each indicator, which is free unless it is active at
/// `point`.
[[nodiscard]] inline lp::LinearProgram with_indicator_rows(const Model& model,
                                                           std::span<const double> point = {}) {
  SparseMatrix rows;
  std::vector<double> lower;
  std::vector<double> upper;
  for (const IndicatorRow& row : model.indicators) {
    const bool active = !point.empty() && is_active(row, point);
    rows.append(row.entries.view());
    lower.push_back(active ? row.lower : -kInfinity);
    upper.push_back(active ? row.upper : kInfinity);
  }
  lp::LinearProgram program = model.relaxation;
  program.add_rows(rows, lower, upper);
  return program;
}

}  // namespace foothold::mip
