#pragma once

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "foothold/mip/model.hpp"

namespace foothold::test {

inline std::vector<std::pair<Index, double>> sorted_entries(SparseView view) {
  std::vector<std::pair<Index, double>> entries;
  for (const auto [index, value] : view) {
    if (value != 0) entries.emplace_back(index, value);
  }
  std::ranges::sort(entries);
  return entries;
}

/// The first part, names aside, in which two models are not exactly equal, or "".
inline std::string difference(const mip::Model& first, const mip::Model& second) {
  const lp::LinearProgram& a = first.relaxation;
  const lp::LinearProgram& b = second.relaxation;
  if (first.sense != second.sense || a.cost != b.cost || a.offset != b.offset) return "objective";
  if (first.column_types != second.column_types) return "types";
  if (a.column_lower != b.column_lower || a.column_upper != b.column_upper) return "bounds";
  if (a.row_lower != b.row_lower || a.row_upper != b.row_upper) return "sides";
  for (Column column = 0; column < a.column_count(); ++column) {
    if (sorted_entries(a.columns[column]) != sorted_entries(b.columns[column])) return "matrix";
  }
  const auto same_range = [](const mip::SemiContinuous& x, const mip::SemiContinuous& y) {
    return x.column == y.column && x.lower == y.lower && x.upper == y.upper;
  };
  const auto same_set = [](const mip::SpecialOrderedSet& x, const mip::SpecialOrderedSet& y) {
    return x.type == y.type && x.columns == y.columns;
  };
  const auto same_row = [](const mip::IndicatorRow& x, const mip::IndicatorRow& y) {
    return x.trigger == y.trigger && x.active_value == y.active_value && x.lower == y.lower &&
           x.upper == y.upper &&
           sorted_entries(x.entries.view()) == sorted_entries(y.entries.view());
  };
  if (!std::ranges::is_permutation(first.semi_continuous, second.semi_continuous, same_range)) {
    return "semi-continuous columns";
  }
  if (!std::ranges::equal(first.ordered_sets, second.ordered_sets, same_set)) return "sets";
  return std::ranges::is_permutation(first.indicators, second.indicators, same_row) ? ""
                                                                                    : "indicators";
}

}  // namespace foothold::test
