#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "foothold/lp/sparse_matrix.hpp"

namespace foothold::lp {

/// min cᵀx + offset  subject to  row_lower ≤ Ax ≤ row_upper,  column_lower ≤ x ≤ column_upper.
/// A missing bound is ±kInfinity. A lower bound of −1e20 or less and an upper bound of 1e20 or more
/// count as missing too.
struct LinearProgram {
  SparseMatrix columns;  ///< A, by columns.
  std::vector<double> cost;
  std::vector<double> column_lower;
  std::vector<double> column_upper;
  std::vector<double> row_lower;
  std::vector<double> row_upper;
  double offset = 0;

  [[nodiscard]] Index row_count() const { return size_of(row_lower); }
  [[nodiscard]] Index column_count() const { return size_of(cost); }

  /// Appends an empty row, for later columns to fill.
  Row add_row(double lower, double upper);
  Column add_column(double column_cost, double lower, double upper, SparseView entries = {});
  /// Appends rows over the present columns, in time linear in the size of A.
  void add_rows(const SparseMatrix& rows, std::span<const double> lower,
                std::span<const double> upper);

  [[nodiscard]] double objective(std::span<const double> point) const;
  [[nodiscard]] std::vector<double> activities(std::span<const double> point) const;
};

struct Interval {
  double lower;
  double upper;
};

/// Column j is variable j; the activity of row i is variable column_count + i.
using Variable = Index;

/// A nonbasic variable rests on a bound, or `between` its bounds: at zero if it is free, or on the
/// kink of its cost. A fixed one may be reported on either bound.
enum class BasisStatus : std::uint8_t { basic, at_lower, at_upper, between };

/// A row's status is that of its activity: `at_upper` means Ax = row_upper.
struct Basis {
  std::vector<BasisStatus> columns;
  std::vector<BasisStatus> rows;
};

enum class Status : std::uint8_t {
  optimal,
  infeasible,
  unbounded,    ///< There is a feasible point, and a ray from it that improves without limit.
  cut_off,      ///< No feasible point is better than the objective cutoff.
  interrupted,  ///< By the budget, the iteration limit or an observer; solving again resumes.
  failed,       ///< Numerical trouble; nothing is claimed.
};

enum class Method : std::uint8_t { automatic, dual, primal, interior };

/// Duals y and reduced costs d = c − Aᵀy are ≥ 0 on a lower bound and ≤ 0 on an upper bound.
struct Solution {
  Status status = Status::interrupted;
  double objective = 0;
  std::vector<double> values;
  std::vector<double> activities;
  std::vector<double> duals;
  std::vector<double> reduced_costs;
  Basis basis;
  std::int64_t iterations = 0;
  /// From `lp::solve`: no feasible point is better. It allows for rounding errors.
  double bound = -kInfinity;
};

}  // namespace foothold::lp
