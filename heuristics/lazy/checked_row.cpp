#include "lazy/checked_row.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>

#include "base/infinite_bounds.hpp"

namespace foothold::heuristics {

mip::SparseRow checked_row(LinearRow row, const mip::Model& model, std::string_view origin,
                           Index number) {
  const auto fail = [&](const std::string& cause) {
    throw std::invalid_argument("row " + std::to_string(number) + " of " + std::string(origin) +
                                ": " + cause);
  };
  if (std::isnan(row.lower) || std::isnan(row.upper)) fail("a bound is NaN");
  if (row.lower >= lp::kInfiniteBound) fail("the lower bound is +infinity");
  if (row.upper <= -lp::kInfiniteBound) fail("the upper bound is -infinity");
  if (row.lower > row.upper) fail("the lower bound is above the upper bound");
  mip::SparseRow checked;
  checked.sides = {lp::as_bound(row.lower), lp::as_bound(row.upper)};

  std::vector<Entry>& entries = row.entries;
  const auto by_column = [](Entry a, Entry b) { return a.index < b.index; };
  if (!std::is_sorted(entries.begin(), entries.end(), by_column)) {
    std::stable_sort(entries.begin(), entries.end(), by_column);
  }
  constexpr double kTooLarge = 1e100;
  for (auto entry = entries.begin(); entry != entries.end();) {
    const Column j = entry->index;
    if (j < 0 || j >= model.column_count()) fail("there is no column " + std::to_string(j));
    double sum = 0;
    for (; entry != entries.end() && entry->index == j; ++entry) sum += entry->value;
    if (!(std::abs(sum) < kTooLarge)) {
      fail("the coefficient of " + model.column_name(j) +
           (std::isnan(sum) ? " is NaN" : " is of size 1e100 or more"));
    }
    if (sum != 0) checked.entries.add(j, sum);
  }
  return checked;
}

mip::ModelChanges checked_rows(std::span<const LinearRow> rows, const mip::Model& model,
                               std::string_view origin) {
  mip::ModelChanges changes;
  for (Index k = 0; k < size_of(rows); ++k)
    changes.rows.push_back(checked_row(rows[k], model, origin, k));
  return changes;
}

LinearRow as_linear_row(const mip::SparseRow& row) {
  LinearRow given{.entries = {}, .lower = row.sides.lower, .upper = row.sides.upper};
  given.entries.reserve(row.entries.size());
  for (const Entry entry : row.entries) given.entries.push_back(entry);
  return given;
}

}  // namespace foothold::heuristics
