#pragma once

#include <span>
#include <vector>

#include "foothold/heuristics/repair.hpp"

namespace foothold::heuristics {

/// Keeps the point of least cost, by the measure of a repair, among those that violate nothing but
/// rows that may be dropped.
class BestRepair {
 public:
  /// The arguments must outlive this. The model's integer columns must have integral bounds, and no
  /// column's bounds may be crossed. Until it has a point, `point` is the rounded start.
  BestRepair(const mip::Model& model, const RepairOptions& options);

  void consider(std::span<const double> point, Budget& budget);

  /// By row: its weight divided by the least, or infinity if it is kept.
  [[nodiscard]] std::span<const double> prices() const { return prices_; }
  /// The model with these rows freed, and the crossed ones that are not kept. It holds until the
  /// next call, or the next `consider`.
  [[nodiscard]] const mip::Model& without(std::span<const Row> rows);

  [[nodiscard]] bool has_point() const { return cost_ < kInfinity; }
  [[nodiscard]] const std::vector<double>& point() const { return point_; }
  /// Those that the point violates.
  [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }
  /// In prices; infinite without a point.
  [[nodiscard]] double cost() const { return cost_; }
  /// Rows whose own bounds are crossed, and that are not kept, are in every set.
  [[nodiscard]] std::span<const Row> crossed() const { return crossed_; }
  [[nodiscard]] double price_of(std::span<const Row> rows) const;

  /// The point, its rows, their violations and its cost.
  [[nodiscard]] RepairResult result() const;

 private:
  [[nodiscard]] std::vector<double> misses(std::span<const double> point,
                                           std::span<const Row> rows) const;
  [[nodiscard]] double cost_of(std::span<const double> point, std::span<const Row> rows) const;

  const mip::Model& model_;
  const RepairOptions& options_;
  std::vector<double> prices_;
  double least_weight_ = kInfinity;
  std::vector<Row> crossed_;
  mip::Model reduced_;
  std::vector<double> point_;
  std::vector<Row> rows_;
  double cost_ = kInfinity;
};

}  // namespace foothold::heuristics
