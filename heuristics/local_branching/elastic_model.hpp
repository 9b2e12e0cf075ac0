#pragma once

#include <optional>
#include <span>
#include <vector>

#include "foothold/mip/model.hpp"
#include "local_branching/scheme.hpp"
#include "search/violations.hpp"

namespace foothold::heuristics {

/// Room in every row: all that the columns' bounds allow, but within a multiple of the row's own
/// numbers; and always enough for the point.
[[nodiscard]] std::vector<RowExcess> room_in_all_rows(const mip::Model& model,
                                                      std::span<const double> point);

/// A model in which artificial columns let some rows be violated (section 3 of Fischetti and Lodi
/// 2008). It has all solutions of the original, whose columns come first.
class ElasticModel {
 public:
  /// Without a `price`, each row gets a binary, and the objective counts them. With one, it gets a
  /// continuous column with that cost, and the objective stays; `room` must then be on one side.
  /// `start` must be `rounded`, and its violations must be within the room.
  ElasticModel(const mip::Model& original, std::span<const double> start,
               std::span<const RowExcess> room, std::optional<double> price = std::nullopt);

  /// Local branching from the start, with k half the number of violated rows where that is more
  /// than the options' radius. The scheme must not outlive this.
  void begin(std::optional<BranchingScheme>& scheme, const SchemeOptions& options,
             mip::PointAcceptor acceptor) const;

  /// The number of rows whose artificial column is in use at a point of the elastic model.
  [[nodiscard]] Index violated_count(std::span<const double> point) const;
  [[nodiscard]] const mip::Model& model() const { return model_; }

 private:
  Column add_column(mip::ModelChanges& changes, mip::ModelChanges::ExtraColumn column,
                    double start);
  void add_priced(mip::ModelChanges& changes, RowExcess room, double shift, double price);
  void add_counted(mip::ModelChanges& changes, RowExcess room, double shift, bool two_sided);

  mip::Model model_;
  std::vector<double> start_;
  std::vector<Column> artificials_;  // One for each row with room.
};

}  // namespace foothold::heuristics
