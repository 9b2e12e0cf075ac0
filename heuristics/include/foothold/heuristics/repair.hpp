#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "foothold/heuristics/solve.hpp"

namespace foothold {

struct RepairOptions {
  std::uint64_t seed = 0;
  SparseVector start{};  ///< Values for some or all columns.
  /// Called whenever a point is found that needs fewer rows dropped than all before it.
  std::function<void(std::span<const Row> dropped_rows)> on_progress{};
};

struct RepairResult {
  /// `feasible` if the point is a solution; otherwise `infeasible`, which is proved, or `unknown`.
  SolveStatus status = SolveStatus::unknown;
  /// It has passed the verifier on the model without the dropped rows. There is none if bounds are
  /// crossed, or if no point was found that satisfies the disjunctions, which are never dropped.
  std::optional<std::vector<double>> point;
  std::vector<Row> dropped_rows;        ///< In order. Few, but not proved to be fewest.
  std::vector<Column> crossed_columns;  ///< Those whose bounds admit no value.
  std::int64_t iterations = 0;          ///< Simplex pivots.
};

/// Looks for a solution near the start, or else for few rows whose removal gives one. Without a
/// proof of infeasibility it goes on until the budget ends. Throws std::invalid_argument, naming
/// the cause, if the model or the start is malformed.
[[nodiscard]] RepairResult repair(const mip::Model& model, const RepairOptions& options,
                                  Budget& budget);

}  // namespace foothold
