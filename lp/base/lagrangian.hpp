#pragma once

#include <cmath>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "base/columns_view.hpp"
#include "base/compensated_sum.hpp"
#include "foothold/lp/budget.hpp"
#include "foothold/lp/linear_program.hpp"

namespace foothold::lp {

/// A reduced cost below this share of its terms is zero for data that differ in the 14th digit, as
/// decimals and the results of presolve do from what they stand for.
inline constexpr double kDataNoise = 1e-14;

/// min cᵀx + offset  subject to  row_lower ≤ row_sign·Ax ≤ row_upper  and the columns' bounds.
struct ProgramView {
  ColumnsView columns;
  std::span<const double> cost;  ///< Empty for none.
  std::span<const double> column_lower;
  std::span<const double> column_upper;
  std::span<const double> row_lower;
  std::span<const double> row_upper;
  double row_sign = 1;
  double offset = 0;

  [[nodiscard]] static ProgramView of(const LinearProgram& program) {
    return {program.columns,
            program.cost,
            program.column_lower,
            program.column_upper,
            program.row_lower,
            program.row_upper,
            1,
            program.offset};
  }
  [[nodiscard]] ProgramView without_objective() const {
    return {columns, {}, column_lower, column_upper, row_lower, row_upper, row_sign, 0};
  }
};

/// The bound that row multipliers y prove, however they were found (Neumaier and Shcherbina 2004):
///
///     cᵀx = dᵀx + yᵀAx ≥ Σ_j min d_j·x_j + Σ_i min y_i·(Ax)_i,   d = c − Aᵀy,
///
/// with each minimum over the bounds, and less the most that rounding can have added. Every bound
/// and every claim of infeasibility passes through here.
///
/// No y in floating point makes the d_j of a free column exactly zero. One within `kDataNoise` is
/// therefore charged for a move of at most 1 + |x_j| from the given point.
class Lagrangian {
 public:
  /// `doubled` keeps products and sums to about 30 digits, at a few times the cost.
  enum class Precision : std::uint8_t { plain, doubled };

  struct Result {
    double bound = -kInfinity;
    /// What more exact multipliers might give: no rounding, and no small d_j on a missing bound.
    double hope = -kInfinity;
    double size = 0;  ///< Of all products that went into the bound.

    /// For a program without objective: Farkas' lemma, by more than the rounding of the data.
    [[nodiscard]] bool proves_infeasible() const { return bound > 8 * kRoundoff * size; }
  };

  /// The caller sets them. `evaluate` zeroes those whose sign selects a missing side.
  std::vector<CompensatedSum> multipliers;

  /// `point` may be empty, for the origin.
  Result evaluate(const ProgramView& program, std::span<const double> point, Precision precision);

  /// d, moved towards zero by its error: objective ≥ bound + slope_j·(x_j − the bound it selects).
  [[nodiscard]] std::span<double> slopes() { return slopes_; }
  [[nodiscard]] Work take_work() { return std::exchange(work_, 0); }

 private:
  template <bool kDoubled>
  Result evaluate(const ProgramView& program, std::span<const double> point);

  std::vector<double> slopes_;
  Work work_ = 0;
};

/// A reduced cost c − aᵀy to about 30 digits, and the sum of the sizes of its terms.
struct Priced {
  CompensatedSum value;
  double size = 0;
};
[[nodiscard]] inline Priced price_exactly(double cost, SparseView column,
                                          std::span<const CompensatedSum> multipliers) {
  Priced priced{{cost}, std::abs(cost)};
  for (const auto [row, entry] : column) {
    if (multipliers[row].rounded == 0) continue;
    priced.value.add_product(multipliers[row], -entry);
    priced.size += std::abs(entry * multipliers[row].rounded);
  }
  priced.value = priced.value.normalized();
  return priced;
}

}  // namespace foothold::lp
