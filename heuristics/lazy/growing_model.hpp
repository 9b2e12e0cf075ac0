#pragma once

#include <deque>
#include <optional>
#include <span>
#include <unordered_set>

#include "knowledge/knowledge.hpp"

namespace foothold::heuristics {

/// For a search without an LP, which sees only the rows of its model: that model, and the lazy rows
/// on which the search's points have failed. The oldest go once they outweigh the model.
class GrowingModel {
 public:
  /// The knowledge must outlive this.
  explicit GrowingModel(mip::Knowledge& given) : given_(given) {}

  /// Notes the lazy rows that a rejected point violates. If there are any, the search should end,
  /// and begin again on `rebuild`.
  bool learn_from(std::span<const double> point, Budget& budget);
  /// The given knowledge at first; later a copy of it for the grown model, until the next call.
  [[nodiscard]] mip::Knowledge& rebuild(Budget& budget);

 private:
  mip::Knowledge& given_;
  std::deque<mip::LazyRows::Shared> rows_;
  std::unordered_set<const mip::SparseRow*> held_;  // The same.
  Work entries_ = 0;
  mip::Model model_;
  std::optional<mip::Structure> structure_;
  std::optional<mip::Knowledge> knowledge_;
};

}  // namespace foothold::heuristics
