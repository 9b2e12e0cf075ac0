#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "foothold/heuristics/solve.hpp"

namespace foothold {

/// What `repair` minimizes.
enum class RepairMeasure : std::uint8_t {
  count,   ///< Σ wᵢ over the violated rows.
  amount,  ///< Σ wᵢ·|violation of row i|.
};

struct RepairOptions {
  std::uint64_t seed = 0;
  SparseVector start{};  ///< Values for some or all columns.
  /// Called whenever a point is found that is better by the measure than all before it.
  std::function<void(std::span<const Row> dropped_rows)> on_progress{};

  std::vector<Row> keep{};  ///< These rows are never dropped.
  /// The wᵢ: one positive, finite number for each row. If empty, all are 1.
  std::vector<double> weights{};
  RepairMeasure measure = RepairMeasure::count;
};

struct RepairResult {
  /// `feasible` if the point is a solution; otherwise `infeasible`, which is proved, or `unknown`.
  SolveStatus status = SolveStatus::unknown;
  /// It has passed the verifier on the model without the dropped rows. There is none if bounds are
  /// crossed, or if no point was found that satisfies the kept rows and the disjunctions.
  std::optional<std::vector<double>> point;
  std::vector<Row> dropped_rows;        ///< In order. The point violates just these.
  std::vector<Column> crossed_columns;  ///< Those whose bounds admit no value.
  std::int64_t iterations = 0;          ///< Simplex pivots.

  /// For each dropped row, its activity minus the bound that it misses: negative below the lower.
  std::vector<double> violations{};
  double cost = 0;       ///< The point's measure.
  bool minimal = false;  ///< It is proved that no point has a lower cost, within a gap of 1e-4.
  /// It is proved that there is no point: bounds, kept rows and disjunctions contradict each other.
  bool impossible = false;
};

/// Looks for a solution near the start, or else for few rows whose removal gives one. Without a
/// proof of infeasibility it goes on until the budget ends. Throws std::invalid_argument, naming
/// the cause, if the model or the options are malformed.
[[nodiscard]] RepairResult repair(const mip::Model& model, const RepairOptions& options,
                                  Budget& budget);

}  // namespace foothold
