#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/random.hpp"
#include "foothold/heuristics/repair.hpp"
#include "local_branching/elastic_model.hpp"

namespace foothold::heuristics {

/// Keeps the point that violates the fewest rows of a model, and looks for better ones.
class RowDropping {
 public:
  /// The arguments must outlive this. The model's integer columns must have integral bounds, and no
  /// column's bounds may be crossed. Until it has a point, `point` is the rounded start.
  RowDropping(const mip::Model& model, const RepairOptions& options);

  /// Keeps the point if it violates fewer rows than the best, and nothing but rows.
  void consider(std::span<const double> point, Budget& budget);

  /// Two local searches, for models whose LPs are too slow for the others.
  void walk(Work work, Budget& budget);
  void anneal(Work work, Budget& budget);
  /// Local branching in which only the rows that the best point violates may stay violated.
  void mend_violated_rows(Work work, Budget& budget);
  /// Local branching in which any row may be violated. True if it ran to its end.
  bool exchange_rows(Work work, Budget& budget);
  /// For each dropped row, looks for a point that violates only the others.
  void put_rows_back(Work work, Budget& budget);

  [[nodiscard]] bool has_point() const { return has_point_; }
  [[nodiscard]] const std::vector<double>& point() const { return point_; }
  /// Those that the point violates.
  [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }
  /// Their number; without a point, more than all rows.
  [[nodiscard]] Index count() const { return has_point_ ? size_of(rows_) : model_.row_count() + 1; }
  /// Rows whose own bounds are crossed are in every set.
  [[nodiscard]] Index crossed_count() const { return size_of(crossed_); }
  [[nodiscard]] std::int64_t iterations() const { return iterations_; }

 private:
  void drop_only(std::span<const Row> rows);
  bool branch(std::span<const RowExcess> room, Work work, Budget& budget);
  void put_back(Row row, Budget& budget);

  const mip::Model& model_;
  const RepairOptions& options_;
  Random random_;
  std::vector<Row> crossed_;
  mip::Model reduced_;  // The model, with the rows of the last `drop_only` and the crossed freed.
  bool has_point_ = false;
  std::vector<double> point_;
  std::vector<Row> rows_;
  std::int64_t iterations_ = 0;
};

}  // namespace foothold::heuristics
