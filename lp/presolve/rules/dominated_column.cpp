#include <vector>

#include "presolve/lp_rules.hpp"

namespace foothold::presolving {
namespace {

constexpr int kPropagationRounds = 2;

bool is_dual_constraint(const Problem& problem, Column column) {
  return !problem.is_integer(column) && std::isinf(problem.bounds(column).width());
}

/// A continuous column without an upper bound demands aᵀy ≤ c, and one without a lower bound
/// aᵀy ≥ c. With the signs of the duals y these give bounds on y, and so on other reduced costs.
/// A column that gave a bound stays, since the argument for the others rests on it.
class DualBounds {
 public:
  DualBounds(const Problem& problem, Reducer& reducer)
      : problem_(problem),
        reducer_(reducer),
        duals_(problem.row_count()),
        gave_bound_(problem.column_count(), false) {
    for (Row row = 0; row < problem.row_count(); ++row) {
      if (!problem.sides(row).has(Side::upper)) duals_[row].lower = 0;
      if (!problem.sides(row).has(Side::lower)) duals_[row].upper = 0;
    }
  }

  /// Tests the columns against the present bounds and derives tighter ones. True if there are any;
  /// the columns of their rows are then the next to look at.
  bool round(WorkList& columns, bool derive) {
    tighter_ = duals_;
    sources_.assign(2 * duals_.size(), kNone);
    reducer_.budget().spend(work::kScatter * problem_.row_count());
    while (!columns.empty()) {
      const Column column = columns.pop();
      if (problem_.column(column).empty() || problem_.is_pinned(column)) continue;
      const bool gives = derive && is_dual_constraint(problem_, column);
      if (!reducer_.proceed(work::kEvaluate + work::kUpdate * size_of(problem_.column(column))))
        return false;
      Activities prices;
      for (const Nonzero& at : problem_.column(column)) prices.add(duals_[at.index] * at.value);
      if (!gave_bound_[column] && fix_if_dominated(column, prices)) continue;
      for (const Side side : kSides) {
        if (gives && !problem_.bounds(column).has(opposite(side)))
          tighten(column, side, prices[side]);
      }
    }
    adopt(columns);
    return !columns.empty();
  }

 private:
  /// If even the greatest price aᵀy is below the cost, the column is best at its lower bound.
  bool fix_if_dominated(Column column, const Activities& prices) {
    for (const Side side : kSides) {
      const double margin = -beyond(side, prices[side].total(side), problem_.cost(column));
      if (margin < -std::min(kNegligible, kNumberError * prices[side].size())) continue;
      if (problem_.bounds(column).has(opposite(side))) {
        reducer_.fix_at(column, opposite(side));
        return true;
      }
      reducer_.report_ray(margin - kCertainViolation * prices[side].size());
    }
    return false;
  }

  void tighten(Column column, Side side, const Activity& price) {
    if (price.infinite_terms() > 1 || price.size() > kLargestDerived) return;
    for (const Nonzero& entry : problem_.column(column)) {
      const double own = entry.value * duals_[entry.index][times(side, entry.value)];
      const double rest = price.without(own, side);
      const double bound = cancelling_sum(problem_.cost(column), -rest) / entry.value;
      const Side dual_side = times(opposite(side), entry.value);
      if (!(beyond(dual_side, bound, tighter_[entry.index][dual_side]) < 0)) continue;
      tighter_[entry.index][dual_side] = bound;
      source(entry.index, dual_side) = column;
    }
  }

  void adopt(WorkList& columns) {
    duals_.swap(tighter_);
    for (Row row = 0; row < problem_.row_count(); ++row) {
      for (const Side side : kSides) {
        if (source(row, side) == kNone) continue;
        gave_bound_[source(row, side)] = true;
        for (const Nonzero& entry : problem_.row(row)) columns.push(entry.index);
      }
    }
  }

  Column& source(Row row, Side side) { return sources_[2 * row + static_cast<Index>(side)]; }

  const Problem& problem_;
  Reducer& reducer_;
  std::vector<Range> duals_;
  std::vector<Range> tighter_;
  std::vector<Column> sources_;
  std::vector<bool> gave_bound_;
};

}  // namespace

// Nearly all useful chains of bounds start at a column with one entry.
void dominated_column(const Problem& problem, Reducer& reducer) {
  WorkList columns(problem.column_count());
  for (const Column column : problem.loaded_columns()) {
    if (problem.column(column).size() == 1 && is_dual_constraint(problem, column))
      columns.push(column);
  }
  reducer.budget().spend(size_of(problem.loaded_columns()));
  if (columns.empty()) return;
  DualBounds bounds(problem, reducer);
  int round = 0;
  while (bounds.round(columns, round < kPropagationRounds)) ++round;
}

}  // namespace foothold::presolving
