#pragma once

#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

#include "foothold/heuristics/solve.hpp"

namespace foothold {

enum class BoundSide : std::uint8_t { lower, upper };

/// "lower" or "upper".
[[nodiscard]] constexpr std::string_view to_string(BoundSide side) {
  return side == BoundSide::lower ? "lower" : "upper";
}

struct ColumnBound {
  Column column = kNone;
  BoundSide side = BoundSide::lower;

  bool operator==(const ColumnBound&) const = default;
};

/// Some of a model's constraints. Integrality is not among them: it always holds.
struct Constraints {
  std::vector<Row> rows{};
  std::vector<ColumnBound> bounds{};
  /// Indices into `Model::indicators`. Each includes that its trigger is 0 or 1.
  std::vector<Index> indicators{};
  std::vector<Index> ordered_sets{};  ///< Indices into `Model::ordered_sets`.
  /// Columns, each for its condition "zero, or within its range".
  std::vector<Column> semi_continuous{};

  [[nodiscard]] Index size() const {
    return size_of(rows) + size_of(bounds) + size_of(indicators) + size_of(ordered_sets) +
           size_of(semi_continuous);
  }
};

/// Constraints that cannot hold together with the kept ones. Each list is in the model's order.
/// All are empty unless the status is `infeasible`, and also if the kept ones alone are infeasible.
struct Explanation : Constraints {
  /// `infeasible`, which is proved for this set; `feasible` if the model has a solution; `unknown`
  /// if a limit came before either.
  SolveStatus status = SolveStatus::unknown;
  /// For each member, a verified point satisfies all the others. False if a limit came first.
  bool irreducible = false;
  Index undecided = 0;          ///< The number of members without such a point.
  std::int64_t iterations = 0;  ///< Simplex pivots.
};

struct ExplainOptions {
  Constraints keep{};  ///< These are taken as given, and not listed.
  std::uint64_t seed = 0;
  /// Called whenever a smaller set is proved infeasible. An exception reaches the caller.
  std::function<void(const Explanation&)> on_progress{};
};

/// Looks for an irreducible infeasible subset (IIS). At a limit it returns the smallest set that is
/// proved infeasible so far. Throws std::invalid_argument, naming the cause, if the model or the
/// options are malformed.
[[nodiscard]] Explanation explain(const mip::Model& model, const ExplainOptions& options,
                                  Budget& budget);
/// The same, with a budget of its own.
[[nodiscard]] Explanation explain(const mip::Model& model, const ExplainOptions& options = {},
                                  const Limits& limits = {});

}  // namespace foothold
