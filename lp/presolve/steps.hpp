#pragma once

#include <variant>

#include "foothold/lp/linear_program.hpp"
#include "presolve/range.hpp"

/// What postsolve must know of each reduction. `entries` name a vector stored in the Postsolve: the
/// row or column as it was at the time. A removed row needs no record: it is basic with dual zero.
namespace foothold::presolving::step {

// Steps that affect only duals and the basis.

struct FixedColumn {
  Column column;
  Index entries;
  double cost;
  lp::BasisStatus status;
  bool bounds_equal;  ///< Then the sign of the reduced cost picks the status.
};

/// The column's bound on `side` came from `row`: a singleton, or an equation with `partner`.
struct BoundFromRow {
  Row row;
  Column column;
  Column partner;
  Side side;
  double coefficient;
  double partner_coefficient;
};

/// Every column of the row was fixed, so that the row just holds on `side`.
struct ForcingRow {
  Row row;
  Index entries;
  Side side;
};

/// An inequality became an equation on `side`.
struct TightRow {
  Row row;
  Side side;
};

/// The bound of `kept` on `side` came from the row `removed` = ratio·kept.
struct SideFromRow {
  Row kept;
  Row removed;
  Side side;
  double ratio;
};

// Steps that also give values.

/// The equation `row` was solved for the column.
struct Substitution {
  Row row;
  Column column;
  Index row_entries;
  Index column_entries;
  double coefficient;
  double rhs;
  double cost;
  bool integer;
};

/// The column `kept` came to stand for kept + ratio·removed.
struct MergedColumns {
  Column kept;
  Column removed;
  double ratio;
  Range kept_bounds;
  Range removed_bounds;
  bool integer;  ///< Of `removed`.
};

/// What was left of a row after the Slack steps just before this one.
struct RestOfRow {
  Index entries;
};

/// A column with one entry went into the sides of its row, and its cost into the other columns.
struct Slack {
  Row row;
  Column column;
  double coefficient;
  double cost;
  Range sides;
  Range bounds;
  bool integer;
};

/// The row was dropped since the column can always move far enough to bring it within `bound`.
struct RowLeftToColumn {
  Row row;
  Column column;
  Index entries;
  Side side;
  bool integer;
  double coefficient;
  double bound;
};

using Step = std::variant<FixedColumn, BoundFromRow, ForcingRow, TightRow, SideFromRow,
                          Substitution, MergedColumns, RestOfRow, Slack, RowLeftToColumn>;

}  // namespace foothold::presolving::step
