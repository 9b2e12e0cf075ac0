#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "foothold/mip/verifier.hpp"
#include "local_branching/scheme.hpp"
#include "model/tolerances.hpp"
#include "search/activity_ranges.hpp"
#include "search/violations.hpp"

namespace foothold::heuristics {

/// The defaults for local branching on an elastic model.
[[nodiscard]] inline SchemeOptions repair_scheme() {
  return {.form = DistanceForm::asymmetric, .radius = 10, .neighborhood_work = 8e7, .pull = 0.2};
}

/// Room in every row: all that the columns' bounds allow, but within a multiple of the row's own
/// numbers; and always enough for the point.
[[nodiscard]] inline std::vector<RowExcess> room_in_all_rows(const mip::Model& model,
                                                             std::span<const double> point) {
  // Room is a big M. At this multiple of a row's numbers, the integrality tolerance still lets only
  // a hundredth of them through.
  constexpr double kRoomPerMagnitude = 1e4;
  const lp::LinearProgram& program = model.relaxation;
  const ActivityRanges ranges(program, program.column_lower, program.column_upper);
  std::vector<double> magnitudes(model.row_count());
  for (Column j = 0; j < model.column_count(); ++j) {
    for (const auto [i, value] : program.columns[j]) {
      magnitudes[i] = std::max(magnitudes[i], std::abs(value));
    }
  }
  const std::vector<double> activities = program.activities(point);
  std::vector<RowExcess> result;
  for (Row i = 0; i < model.row_count(); ++i) {
    const auto room = [&](double sign, double bound, double extreme) {
      if (!std::isfinite(bound)) return 0.0;
      const double cap = kRoomPerMagnitude * std::max(magnitudes[i], std::abs(bound));
      const double amount =
          std::max(std::min(sign * (extreme - bound), cap), sign * (activities[i] - bound));
      return amount > mip::kFeasibilityTolerance ? amount : 0.0;
    };
    const RowExcess excess{i, room(-1, program.row_lower[i], ranges.least[i]),
                           room(1, program.row_upper[i], ranges.most[i])};
    if (excess.below > 0 || excess.above > 0) result.push_back(excess);
  }
  return result;
}

/// A model in which artificial columns let some rows be violated (section 3 of Fischetti and Lodi
/// 2008). It has all solutions of the original, whose columns come first.
class ElasticModel {
 public:
  /// Without a `price`, each row gets a binary, and the objective counts them, by the rows'
  /// `weights` if there are any. With one, it gets a continuous column with that cost, and the
  /// objective stays; `room` must then be on one side. `start` must be `rounded`, and its
  /// violations must be within the room.
  ElasticModel(const mip::Model& original, std::span<const double> start,
               std::span<const RowExcess> room, std::optional<double> price = std::nullopt,
               std::span<const double> weights = {})
      : start_(start.begin(), start.end()) {
    const lp::LinearProgram& program = original.relaxation;
    std::vector<double> shifts(original.row_count());  // What mends each row at the start.
    for (const auto [i, below, above] : violations(original, start)) shifts[i] = below - above;

    mip::ModelChanges changes;
    if (!price) changes.cost.assign(original.column_count(), 0.0);
    for (const RowExcess& excess : room) {
      const Row i = excess.row;
      if (price) {
        mip::ModelChanges::ExtraColumn slack{.cost = *price};
        slack.entries.add(i, excess.below > 0 ? 1 : -1);
        artificials_.push_back(add_column(changes, std::move(slack), std::abs(shifts[i])));
      } else {
        add_counted(changes, excess, weights.empty() ? 1 : weights[i], shifts[i],
                    std::isfinite(program.row_lower[i]) && std::isfinite(program.row_upper[i]));
      }
    }
    model_ = mip::changed_model(original, changes);
    if (!price) model_.relaxation.offset = 0;
  }

  /// Local branching from the start, with k half the number of violated rows where that is more
  /// than the options' radius. The scheme must not outlive this.
  void begin(std::optional<BranchingScheme>& scheme, const SchemeOptions& options,
             mip::PointAcceptor acceptor) const {
    scheme.emplace(model_, options, std::move(acceptor),
                   [this](std::span<const double> center) { return violated_count(center) / 2; });
    // The start may still violate a disjunction, or a row without room.
    const mip::Verdict verdict = mip::verify(model_, start_);
    const bool counts = verdict.feasible() && violated_count(start_) > 0;
    scheme->recenter(start_, counts ? verdict.objective : kInfinity);
  }

  /// The number of rows whose artificial column is in use at a point of the elastic model.
  [[nodiscard]] Index violated_count(std::span<const double> point) const {
    return static_cast<Index>(std::ranges::count_if(
        artificials_, [&](Column j) { return point[j] > mip::kFeasibilityTolerance; }));
  }

  [[nodiscard]] const mip::Model& model() const { return model_; }

 private:
  Column add_column(mip::ModelChanges& changes, mip::ModelChanges::ExtraColumn column,
                    double start) {
    changes.columns.push_back(std::move(column));
    start_.push_back(start);
    return size_of(start_) - 1;
  }

  /// A row with one bound becomes aᵀx + δy ≥ b. In an equation or a range that would shift the
  /// other bound too, so there the row gets a continuous s with −above·y ≤ s ≤ below·y.
  void add_counted(mip::ModelChanges& changes, RowExcess room, double weight, double shift,
                   bool two_sided) {
    mip::ModelChanges::ExtraColumn binary{
        .cost = weight, .upper = 1, .type = mip::ColumnType::integer};
    if (!two_sided) binary.entries.add(room.row, room.below - room.above);
    const Column y = add_column(changes, std::move(binary), shift != 0 ? 1 : 0);
    artificials_.push_back(y);
    if (!two_sided) return;

    mip::ModelChanges::ExtraColumn slack{.lower = -room.above, .upper = room.below};
    slack.entries.add(room.row, 1);
    const Column s = add_column(changes, std::move(slack), shift);
    if (room.below > 0)
      changes.rows.push_back({SparseVector{{s, y}, {1, -room.below}}, {-kInfinity, 0}});
    if (room.above > 0)
      changes.rows.push_back({SparseVector{{s, y}, {1, room.above}}, {0, kInfinity}});
  }

  mip::Model model_;
  std::vector<double> start_;
  std::vector<Column> artificials_;  // One for each row with room.
};

}  // namespace foothold::heuristics
