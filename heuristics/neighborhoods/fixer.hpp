#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "model/model_changes.hpp"
#include "propagation/domain.hpp"

namespace foothold::heuristics {

/// Makes the bounds of a neighbourhood. It propagates each fixing, so that the size which is asked
/// for is the size that is left, and the bounds do not contradict a row.
class Fixer {
 public:
  /// The knowledge must outlive this.
  explicit Fixer(mip::Knowledge& knowledge)
      : model_(knowledge.model()), domain_(knowledge.structure()), reader_(knowledge) {}

  /// Fixes columns at the centre's rounded values, or as near as the others allow, until at most
  /// this share of `order` is free. False if the budget ends or no point is left. It keeps to
  /// the global bounds that hold under the cutoff.
  bool fix(std::span<const Column> order, std::span<const double> center, double free_share,
           double cutoff, Budget& budget);

  /// A continuous column that is not fixed keeps its own bounds, which suit presolve better.
  [[nodiscard]] mip::ModelChanges bounds() const;

 private:
  const mip::Model& model_;
  mip::Domain domain_;
  mip::LessonReader reader_;
  std::vector<std::uint8_t> counts_as_free_;
};

}  // namespace foothold::heuristics
