#pragma once

#include <span>
#include <vector>

#include "foothold/lp/linear_program.hpp"

namespace foothold::lp {

/// A point of a standard form, or a direction. The first entries of `primal` and `dual` are the
/// complementary *pairs*: a slack that must stay positive, and its multiplier.
struct Iterate {
  std::vector<double> primal;  ///< w, then x.
  std::vector<double> dual;    ///< v for w, then z for the bounded x.
  std::vector<double> y;

  [[nodiscard]] Index pair_count() const { return size_of(dual); }
};

/// A program as  min cᵀx + offset  subject to  Ax = b, in which x lists first the boxed columns
/// (x + w = range), then those with one bound (both kinds have x ≥ 0), then the free ones.
/// Inequality rows get a slack column, fixed columns go into b, and free rows become empty.
/// The dual is  Aᵀy + z − v = c  with z, v ≥ 0.
struct StandardForm {
  /// The program's `variable` is anchor + sign·x.
  struct Origin {
    Variable variable;
    float sign;
    double anchor;
  };

  explicit StandardForm(const LinearProgram& program);

  [[nodiscard]] Index row_count() const { return size_of(rhs); }
  [[nodiscard]] Index column_count() const { return size_of(cost); }
  [[nodiscard]] Index boxed_count() const { return size_of(range); }
  [[nodiscard]] Iterate zero_iterate() const;
  [[nodiscard]] std::span<const double> x_of(const Iterate& point) const {
    return std::span(point.primal).subspan(range.size());
  }

  /// The values of all the program's variables. A row's is its slack's, so it is within its bounds.
  [[nodiscard]] std::vector<double> values(const LinearProgram& program,
                                           const Iterate& point) const;
  /// Their multipliers: from z − v, or from y where a variable is fixed.
  [[nodiscard]] std::vector<double> multipliers(const LinearProgram& program,
                                                const Iterate& point) const;

  SparseMatrix columns;
  std::vector<double> rhs;
  std::vector<double> cost;
  std::vector<double> range;
  std::vector<Origin> origins;
  Index bounded_count = 0;  ///< Boxed columns included.
  double offset = 0;
};

}  // namespace foothold::lp
