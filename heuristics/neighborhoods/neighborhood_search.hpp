#pragma once

#include <cstdint>
#include <optional>

#include "search/heuristic.hpp"
#include "tree/tree.hpp"

namespace foothold::heuristics {

/// Branch-and-bound, in slices, on the problem with some columns fixed. It looks only for solutions
/// that beat the pool's, and offers each as it is found.
class NeighborhoodSearch {
 public:
  static constexpr std::int64_t kMostNodes = 1'000'000'000;

  struct Outcome {
    bool improved;   ///< It found a new incumbent.
    bool exhausted;  ///< It ended before its node limit.
  };

  explicit NeighborhoodSearch(const Context& context) : context_(context) {}
  NeighborhoodSearch(const NeighborhoodSearch&) = delete;
  NeighborhoodSearch& operator=(const NeighborhoodSearch&) = delete;

  /// No search may be running.
  void start(SparseView fixings, std::int64_t node_limit, Budget& budget);
  [[nodiscard]] bool is_running() const { return tree_.has_value(); }
  /// Of the running search.
  [[nodiscard]] mip::Tree& tree() { return *tree_; }
  /// Goes on with the running search. Empty if the budget ends first.
  std::optional<Outcome> run(Budget& budget);

  /// Of all its searches.
  [[nodiscard]] std::int64_t iterations() const {
    return iterations_ + (tree_ ? tree_->statistics().iterations : 0);
  }

 private:
  Context context_;
  mip::Model model_;
  std::optional<mip::Tree> tree_;
  bool is_whole_ = false;     // Nothing is fixed, so its bound holds for the problem.
  Budget* budget_ = nullptr;  // While the tree runs.
  std::int64_t iterations_ = 0;
};

}  // namespace foothold::heuristics
