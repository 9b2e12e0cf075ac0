#include <vector>

#include "presolve/lp_rules.hpp"

namespace foothold::presolving {
namespace {

constexpr int kPropagationRounds = 2;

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

  /// Tests each column against the present bounds. True if it derived tighter ones.
  bool round(bool test, bool derive) {
    tighter_ = duals_;
    sources_.assign(2 * duals_.size(), kNone);
    reducer_.budget().spend(4 * problem_.row_count() + size_of(problem_.loaded_columns()));
    for (const Column column : problem_.loaded_columns()) {
      if (problem_.column(column).empty() || problem_.is_pinned(column)) continue;
      const bool gives =
          derive && !problem_.is_integer(column) && std::isinf(problem_.bounds(column).width());
      if (!test && !gives) continue;
      if (!reducer_.proceed(6 + 2 * size_of(problem_.column(column)))) return false;
      for (const Side side : kSides) {
        const bool is_constraint = gives && !problem_.bounds(column).has(opposite(side));
        if (!is_constraint && (!test || gave_bound_[column])) continue;
        const Extreme price = extreme_price(column, side);
        if (is_constraint) tighten(column, side, price);
        if (test && !gave_bound_[column] && fix_if_dominated(column, side, price)) break;
      }
    }
    return adopt();
  }

 private:
  struct Extreme {
    double finite_part = 0;
    double scale = 0;
    int infinite_terms = 0;  // Counted up to two.
  };

  [[nodiscard]] double term(const Nonzero& entry, Side side) const {
    return entry.value * duals_[entry.index][times(side, entry.value)];
  }

  /// The extreme of aᵀy on this side.
  [[nodiscard]] Extreme extreme_price(Column column, Side side) const {
    Extreme price;
    for (const Nonzero& entry : problem_.column(column)) {
      const double value = term(entry, side);
      if (std::isfinite(value)) {
        price.finite_part += value;
        price.scale = std::max(price.scale, std::abs(value));
      } else if (++price.infinite_terms == 2) {
        break;
      }
    }
    return price;
  }

  /// If even the greatest price is below the cost, the column is best at its lower bound.
  bool fix_if_dominated(Column column, Side side, const Extreme& price) {
    if (price.infinite_terms > 0) return false;
    const double margin = -beyond(side, price.finite_part, problem_.cost(column));
    if (margin < -std::min(kNegligible, kRounding * price.scale)) return false;
    if (!problem_.bounds(column).has(opposite(side))) {
      reducer_.report_ray(margin - kCertainViolation * price.scale);
      return false;
    }
    // It may have been the source of a bound earlier in this round.
    withdraw(column);
    reducer_.fix_at(column, opposite(side));
    return true;
  }

  void tighten(Column column, Side side, const Extreme& price) {
    if (price.infinite_terms > 1 || price.scale > kLargestDerived) return;
    for (const Nonzero& entry : problem_.column(column)) {
      const double own = term(entry, side);
      if (price.infinite_terms == 1 && std::isfinite(own)) continue;
      const double rest = std::isfinite(own) ? price.finite_part - own : price.finite_part;
      const double bound = cancelling_sum(problem_.cost(column), -rest) / entry.value;
      const Side dual_side = times(opposite(side), entry.value);
      if (beyond(dual_side, bound, tighter_[entry.index][dual_side]) >= 0) continue;
      tighter_[entry.index][dual_side] = bound;
      source(entry.index, dual_side) = column;
    }
  }

  void withdraw(Column column) {
    for (const Nonzero& entry : problem_.column(column)) {
      for (const Side side : kSides) {
        if (source(entry.index, side) != column) continue;
        source(entry.index, side) = kNone;
        tighter_[entry.index][side] = duals_[entry.index][side];
      }
    }
  }

  bool adopt() {
    bool changed = false;
    for (const Column column : sources_) {
      if (column != kNone) gave_bound_[column] = changed = true;
    }
    duals_.swap(tighter_);
    return changed;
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

// With only the signs of the duals, the test is dual fixing; so the first round only derives.
void dominated_column(const Problem& problem, Reducer& reducer) {
  DualBounds bounds(problem, reducer);
  int round = 0;
  while (bounds.round(round > 0, round < kPropagationRounds)) ++round;
}

}  // namespace foothold::presolving
