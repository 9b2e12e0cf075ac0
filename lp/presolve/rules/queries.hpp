#pragma once

#include <optional>

#include "presolve/problem.hpp"
#include "presolve/reducer.hpp"

/// Questions about a problem that several rules ask.
namespace foothold::presolving {

/// The rows that can stop a column from moving in one direction.
struct Locks {
  int count = 0;  ///< Counted up to `most`.
  Nonzero last{};
};
[[nodiscard]] Locks locks(const Problem& problem, Column column, Side direction, int most);

/// Whether the column has no bound on this side, or one that a row implies.
[[nodiscard]] bool is_open(const Problem& problem, Column column, Side side);

/// An inequality that some optimum meets with equality, because the column can move without loss
/// until that row, its only lock, stops it. For an integer column that needs `keeps_integrality`
/// too.
struct BindingRow {
  Row row;
  double coefficient;
  Side side;
  Side direction;  ///< Of the column; its bound there is open.
};
[[nodiscard]] std::optional<BindingRow> binding_row(const Problem& problem, Column column);

/// Whether all columns of the row but `except` are integer, with multiples of `unit` as
/// coefficients.
[[nodiscard]] bool has_integer_steps(const Problem& problem, Row row, double unit,
                                     Column except = kNone);

/// Whether solving "row = rhs" for the column needs no extra constraint to keep it integral.
[[nodiscard]] bool keeps_integrality(const Problem& problem, Row row, double rhs, Column column,
                                     double coefficient);

/// Whether solving "row = rhs" for the column leaves the digits that matter: no number grows huge,
/// and no small cost drowns in the column's.
[[nodiscard]] bool keeps_digits(const Problem& problem, Row row, double rhs, Column column,
                                double coefficient);

/// How far an implied bound of an integer column may miss an integer and still be rounded to it:
/// as far as the row tolerates, but never so far that a badly scaled row loses its meaning; and by
/// the `error` of the numbers, in the row's units.
[[nodiscard]] double rounding_tolerance(const Problem& problem, Row row, double coefficient,
                                        double error);

/// The column's bounds cut to those where coefficient·x lies in `allowed`, a range in the units of
/// the row. Nothing if the bounds cannot stand for the row, or if the two do not meet; the reducer
/// is then told.
[[nodiscard]] std::optional<Range> restricted_bounds(const Problem& problem, Row row, Column column,
                                                     double coefficient, Range allowed,
                                                     Reducer& reducer);

}  // namespace foothold::presolving
