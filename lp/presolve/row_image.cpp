// Takes a row of the original forward through the steps that its columns meet.

#include <algorithm>
#include <map>
#include <utility>

#include "base/compensated_sum.hpp"
#include "presolve/postsolve.hpp"
#include "presolve/presolve_tolerances.hpp"

namespace foothold::presolving {

/// A number that rounding may have moved by `error`. It stays exact as long as the arithmetic is,
/// and the numbers that presolve brings in are whole.
struct Inexact {
  double value = 0;
  double error = 0;

  void add_product(const Inexact& factor, double number) {
    if (std::isinf(value)) return;
    CompensatedSum sum{value};
    sum.add_product(factor.value, number);
    value = sum.rounded;
    error += std::abs(sum.error) + factor.error * std::abs(number);
    if (!is_whole(number)) error += kNumberError * std::abs(factor.value * number);
  }
  [[nodiscard]] Inexact operator/(double divisor) const {
    Inexact residual = *this;
    residual.add_product({-value / divisor}, divisor);
    return {value / divisor, (std::abs(residual.value) + residual.error) / std::abs(divisor)};
  }
};

/// The terms wait in the order of the next step that rewrites their column. A step brings in only
/// columns that outlive it, so each step is taken once, with the column's whole coefficient.
class Postsolve::RowImage {
 public:
  RowImage(const Postsolve& record, SparseView entries, Range sides)
      : record_(record), sides_{{sides.lower}, {sides.upper}} {
    for (const auto [column, value] : entries) add_term(column, {value}, 1);
  }

  Range finish(SparseVector& image) {
    while (!terms_.empty()) {
      const auto [event, coefficient] = *terms_.begin();
      terms_.erase(terms_.begin());
      now_ = event.first;
      if (now_ == size_of(record_.steps_)) {
        settle(event.second, coefficient, image);
      } else if (coefficient.value != 0 || coefficient.error != 0) {
        take_step(coefficient);
      }
    }
    return {outer_end(Side::lower), outer_end(Side::upper)};
  }

 private:
  /// Adds factor·number to the column as it is after the present step.
  void add_term(Column column, const Inexact& factor, double number) {
    const auto next = std::ranges::upper_bound(record_.rewrites_, std::pair(column, now_));
    const bool is_rewritten = next != record_.rewrites_.end() && next->first == column;
    const Index step = is_rewritten ? next->second : size_of(record_.steps_);
    terms_[{step, column}].add_product(factor, number);
    if (column >= size_of(record_.value_errors_)) return;
    margin_ += std::abs(factor.value * number) * record_.value_errors_[column];
  }

  /// Adds factor·(entriesᵀx − rhs).
  void add_equation(const Inexact& factor, Index entries, double rhs) {
    for (const auto [column, value] : record_.lines_[entries]) add_term(column, factor, value);
    for (Inexact& side : sides_) side.add_product(factor, rhs);
  }

  void take_step(const Inexact& coefficient) {
    const step::Step* step = &record_.steps_[now_];
    if (const auto* solved = std::get_if<step::Substitution>(step)) {
      add_equation(coefficient / -solved->coefficient, solved->row_entries, solved->rhs);
    } else if (const auto* merge = std::get_if<step::MergedColumns>(step)) {
      add_term(merge->kept, coefficient, 1);
      add_term(merge->removed, coefficient, -merge->ratio);
    } else {
      const auto& slack = std::get<step::Slack>(*step);
      const Inexact factor = coefficient / -slack.coefficient;
      while (const auto* other = std::get_if<step::Slack>(++step)) {
        add_term(other->column, factor, other->coefficient);
      }
      add_equation(factor, std::get<step::RestOfRow>(*step).entries, slack.sides.lower);
    }
  }

  /// A column that is gone goes into each side at the bound that loosens that side most.
  void settle(Column column, const Inexact& coefficient, SparseVector& image) {
    const Range bounds = record_.last_bounds_[column];
    const bool has_cancelled = std::abs(coefficient.value) <= coefficient.error;
    margin_ += (has_cancelled ? 2 : 1) * coefficient.error * likely_size(bounds);
    if (has_cancelled) return;
    const std::vector<Column>& kept = record_.kept_columns_;
    if (const auto at = std::ranges::lower_bound(kept, column); at != kept.end() && *at == column) {
      return image.add(static_cast<Column>(at - kept.begin()), coefficient.value);
    }
    for (const Side side : kSides) {
      Inexact& limit = sides_[static_cast<int>(side)];
      const double bound = bounds[times(opposite(side), coefficient.value)];
      if (std::isinf(bound)) limit.value = sign(side) * kInfinity;
      limit.add_product({-coefficient.value}, bound);
    }
  }

  [[nodiscard]] double outer_end(Side side) const {
    const auto [value, error] = sides_[static_cast<int>(side)];
    if (error + margin_ == 0) return value;
    return std::nextafter(value + sign(side) * (error + margin_), sign(side) * kInfinity);
  }

  const Postsolve& record_;
  Inexact sides_[2];
  double margin_ = 0;  // What the errors of coefficients and values can add to the activity.
  std::map<std::pair<Index, Column>, Inexact> terms_;
  Index now_ = kNone;
};

Range Postsolve::reduce_row(SparseView entries, Range sides, SparseVector& image) const {
  return RowImage(*this, entries, sides).finish(image);
}

}  // namespace foothold::presolving
