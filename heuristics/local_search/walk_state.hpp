#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

#include "foothold/lp/budget.hpp"
#include "knowledge/structure.hpp"
#include "model/tolerances.hpp"
#include "search/index_set.hpp"

namespace foothold::heuristics {

/// A row holds if it is violated by at most this. The rest of the verifier's tolerance is left for
/// rounding errors and postsolve.
inline constexpr double kWalkTolerance = mip::kFeasibilityTolerance / 4;

/// What any violation costs, beside its size in units of the row's scale. Without it a row with a
/// big M could be violated almost for free.
inline constexpr double kViolationCharge = 0.2;

/// Column `column` takes the value `value`.
struct Move {
  Column column = kNone;
  double value = 0;
};

/// All that scoring a move reads of a row, in half a cache line.
struct alignas(32) WeightedRow {
  double activity = 0;
  double lower = 0;
  double upper = 0;
  float weight = 1;
  float inverse_scale = 1;

  /// The violation at an activity; if the row holds, minus the distance to its nearer side.
  [[nodiscard]] double excess(double at) const { return std::max(lower - at, at - upper); }
  [[nodiscard]] bool is_violated() const { return excess(activity) > kWalkTolerance; }
  /// The penalty for an excess, before weighting.
  [[nodiscard]] double charge(double amount) const {
    return amount > kWalkTolerance ? kViolationCharge + amount * inverse_scale : 0;
  }
  [[nodiscard]] double penalty(double at) const { return weight * charge(excess(at)); }
};

/// How far a column can go up or down before it violates a row, or a violated row more.
/// `rooms(i)` is the pair of distances from the activity of row i to its lower and upper side.
template <class Rooms>
[[nodiscard]] double free_distance(SparseView column, bool up, bool is_integer,
                                   const Rooms& rooms) {
  // An integer step that just fits must not be lost to rounding.
  const double margin = is_integer ? kWalkTolerance / 2 : 0;
  double distance = kInfinity;
  for (const auto [i, entry] : column) {
    if (entry == 0) continue;
    const auto [below, above] = rooms(i);
    const double room = (entry > 0) == up ? above : below;
    if (room <= kWalkTolerance) return 0;
    distance = std::min(distance, (room + margin) / std::abs(entry));
  }
  return is_integer ? std::floor(distance) : distance;
}

/// A point within the bounds, integral where it must be, with its activities, objective, violated
/// rows and row weights. A move costs the length of its column.
class WalkState {
 public:
  /// The problem must outlive the state. Call `assign` first.
  explicit WalkState(const mip::Structure& problem);

  /// Goes to the admissible point nearest to `point`, or to the origin if that is empty.
  /// From now on it keeps to these bounds too.
  void assign(std::span<const double> point, std::span<const mip::Bound> bounds = {});
  void apply(Move move);

  [[nodiscard]] Index row_count() const { return size_of(rows_); }
  [[nodiscard]] Index column_count() const { return size_of(values_); }
  [[nodiscard]] SparseView column_entries(Column j) const { return program_.columns[j]; }
  [[nodiscard]] SparseView row_entries(Row i) const { return by_rows_[i]; }
  /// The work of a pass over the model.
  [[nodiscard]] Work size() const {
    return Work{by_rows_.nonzeros()} + row_count() + column_count() + 1;
  }

  [[nodiscard]] std::span<const double> point() const { return values_; }
  [[nodiscard]] double value(Column j) const { return values_[j]; }
  [[nodiscard]] double cost(Column j) const { return program_.cost[j]; }
  [[nodiscard]] bool is_integer(Column j) const { return (flags_[j] & kInteger) != 0; }
  /// It is an integer with two values.
  [[nodiscard]] bool is_binary(Column j) const { return (flags_[j] & kBinary) != 0; }
  [[nodiscard]] bool can_move(Column j, bool up) const {
    return (flags_[j] & (up ? kCanRise : kCanFall)) != 0;
  }
  /// The move of a binary column.
  [[nodiscard]] Move flip(Column j) const { return {j, values_[j] + (can_move(j, true) ? 1 : -1)}; }
  /// The move by `distance`, or as far as the bound allows.
  [[nodiscard]] Move shift(Column j, bool up, double distance) const {
    return {j, up ? std::min(values_[j] + distance, highest(j))
                  : std::max(values_[j] - distance, lowest(j))};
  }
  /// How far a column can go before it violates a row, or a violated row more. Bounds do not count.
  [[nodiscard]] double free_distance(Column j, bool up) const;

  [[nodiscard]] const WeightedRow& row(Row i) const { return rows_[i]; }
  /// For changing the weight, or the activity in a trial that is undone before the next move.
  [[nodiscard]] WeightedRow& row(Row i) { return rows_[i]; }
  [[nodiscard]] const IndexSet& violated() const { return violated_; }
  /// The columns whose bounds let them lower the objective.
  [[nodiscard]] const IndexSet& improvable() const { return improvable_; }
  [[nodiscard]] double objective() const { return objective_; }
  [[nodiscard]] double objective_scale() const { return objective_scale_; }

  /// The state also counts the work of those who read it.
  void spend(Work work) { work_ += work; }
  [[nodiscard]] Work work() const { return work_; }

 private:
  enum Flag : std::uint8_t { kCanRise = 1, kCanFall = 2, kInteger = 4, kBinary = 8 };

  /// No move goes beyond this, where doubles no longer resolve the tolerance.
  static constexpr double kFarthest = 1e9;

  [[nodiscard]] double lowest(Column j) const {
    return std::max(lower_[j], std::min(-kFarthest, values_[j]));
  }
  [[nodiscard]] double highest(Column j) const {
    return std::min(upper_[j], std::max(kFarthest, values_[j]));
  }
  void narrow(std::span<const mip::Bound> bounds);
  void set_value(Column j, double value);
  void recompute_row(Row i);
  void recompute_objective();
  /// For assertions: what the moves have updated is what a fresh pass gives.
  [[nodiscard]] bool is_consistent() const;

  const lp::LinearProgram& program_;
  const SparseMatrix& by_rows_;
  std::span<const double> lower_;  // The program's, until they are narrowed.
  std::span<const double> upper_;
  std::vector<double> narrowed_;
  std::vector<double> values_;
  std::vector<std::uint8_t> flags_;
  std::vector<WeightedRow> rows_;
  IndexSet violated_;
  IndexSet improvable_;
  double objective_ = 0;
  double objective_scale_ = 1;
  // The sums of the magnitudes that updates have rounded, since the last recomputation.
  std::vector<double> wear_;
  double objective_wear_ = 0;
  Work work_ = 0;
};

}  // namespace foothold::heuristics
