#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <span>

#include "foothold/mip/model.hpp"
#include "model/model_changes.hpp"

namespace foothold::heuristics {

/// Which changes of a binary count: both, or only those from its upper value to its lower.
enum class DistanceForm : std::uint8_t { symmetric, asymmetric };

/// The distance Δ(x, x̄) = Σ |x_j − x̄_j| from a centre, as rows of a sub-MIP: equations 7 and 11 of
/// Fischetti and Lodi (2008).
class Neighborhood {
 public:
  /// The sum is over `columns`, which are integer and have integral bounds.
  Neighborhood(const mip::Model& model, std::span<const Column> columns,
               std::span<const double> center, DistanceForm form) {
    SparseVector target;
    for (const Column j : columns) {
      const double lower = model.relaxation.column_lower[j];
      const double upper = model.relaxation.column_upper[j];
      const double value = std::clamp(std::rint(center[j]), lower, upper);
      if (form == DistanceForm::asymmetric && upper - lower == 1 && value == lower) continue;
      target.add(j, value);
      reach_ += std::max(value - lower, upper - value);
    }
    auxiliary_ = mip::nearest_point(model, target.view());
    for (const auto [j, value] : target) {
      terms_.add(j, auxiliary_.cost[j]);
      at_center_ += auxiliary_.cost[j] * value;
    }
    auxiliary_.cost.clear();
    Column next = model.column_count();
    for (mip::ModelChanges::ExtraColumn& column : auxiliary_.columns) {
      terms_.add(next++, column.cost);
      column.cost = 0;
    }
  }

  /// No point is farther than this. It may be infinite.
  [[nodiscard]] double reach() const { return reach_; }

  /// The model with Δ ≤ radius.
  [[nodiscard]] mip::ModelChanges within(double radius) const {
    if (radius >= reach_) return {};
    mip::ModelChanges changes = auxiliary_;
    changes.rows.push_back({terms_, {-kInfinity, at_center_ + radius}});
    return changes;
  }

  /// The row Δ ≥ radius + 1. There is none if the centre is strictly between a column's bounds,
  /// because then Δ is not linear.
  [[nodiscard]] std::optional<mip::SparseRow> beyond(double radius) const {
    if (!auxiliary_.columns.empty()) return std::nullopt;
    return mip::SparseRow{terms_, {at_center_ + radius + 1, kInfinity}};
  }

 private:
  mip::ModelChanges auxiliary_;  // The columns and rows that make Δ linear.
  SparseVector terms_;           // Δ = termsᵀx − at_center_.
  double at_center_ = 0;
  double reach_ = 0;
};

}  // namespace foothold::heuristics
