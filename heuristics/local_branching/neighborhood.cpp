#include "local_branching/neighborhood.hpp"

#include <algorithm>
#include <cmath>

namespace foothold::heuristics {

Neighborhood::Neighborhood(const mip::Model& model, std::span<const Column> columns,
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

mip::ModelChanges Neighborhood::within(double radius) const {
  if (radius >= reach_) return {};
  mip::ModelChanges changes = auxiliary_;
  changes.rows.push_back({terms_, {-kInfinity, at_center_ + radius}});
  return changes;
}

std::optional<mip::SparseRow> Neighborhood::beyond(double radius) const {
  if (!auxiliary_.columns.empty()) return std::nullopt;
  return mip::SparseRow{terms_, {at_center_ + radius + 1, kInfinity}};
}

}  // namespace foothold::heuristics
