#pragma once

#include <cstdint>
#include <vector>

#include "cuts/pool/cut_pool.hpp"
#include "cuts/pool/relaxation.hpp"

namespace foothold::mip {

enum class Side : std::uint8_t { lower, upper };

/// column ≤ slope·control + constant, or ≥, where `control` is an integer column.
struct VariableBound {
  Column column;
  Side side;
  Column control;
  double slope;
  double constant;

  /// How far the LP point is inside it.
  [[nodiscard]] double distance(const Relaxation& relaxation) const {
    const double below = slope * relaxation.value(control) + constant - relaxation.value(column);
    return side == Side::upper ? below : -below;
  }
};

/// The known variable bounds, and for each column the two that are tightest at the LP point.
class VariableBounds {
 public:
  /// Finds those that are rows of the LP.
  void add_from_rows(const Relaxation& relaxation, Budget& budget);
  /// Finds those among inequalities of two terms.
  void add(const Relaxation& relaxation, const Inequalities& implications);
  [[nodiscard]] Index size() const { return size_of(bounds_); }

  /// Call for each new point, and after `add`.
  void choose_tightest(const Relaxation& relaxation, Budget& budget);

  /// Null if there is none that is as tight as the column's plain bound.
  [[nodiscard]] const VariableBound* tightest(Column column, Side side) const {
    const Index position = tightest_[slot(column, side)];
    return position == kNone ? nullptr : &bounds_[position];
  }
  /// From a variable's value to its bound on this side, plain or variable.
  [[nodiscard]] double distance(lp::Variable variable, Side side) const {
    return distances_[slot(variable, side)];
  }

  /// Offers those that the point violates: implied-bound cuts.
  void separate(const Relaxation& relaxation, CutPool& pool, Budget& budget) const;

 private:
  [[nodiscard]] static Index slot(lp::Variable variable, Side side) {
    return 2 * variable + static_cast<Index>(side == Side::upper);
  }

  void add(const Relaxation& relaxation, SparseView entries, lp::Interval sides);

  std::vector<VariableBound> bounds_;
  std::vector<Index> tightest_;
  std::vector<double> distances_;
};

}  // namespace foothold::mip
