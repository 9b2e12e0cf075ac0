#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "diving/fixing_search.hpp"
#include "local_search/tabu_walk.hpp"
#include "search/problem.hpp"
#include "tree/tree.hpp"

namespace foothold::heuristics {

/// The search of one neighbourhood, in slices: presolve, a little of the searches that need no LP,
/// and branch-and-bound.
class SubSearch {
 public:
  struct Plan {
    Work cheap_work = 0;  ///< For the searches without an LP.
    /// A point to search near, which may violate rows.
    std::vector<double> start;
    bool has_solution = false;  ///< Then tabu search suits it, and otherwise fix-and-propagate.
    mip::Pseudocosts pseudocosts;
    mip::TreeOptions tree;
  };
  /// Takes a solution of the model; false if it does not hold.
  using Sink = std::function<bool(std::span<const double> point, Budget& budget)>;

  /// Presolves, and may overdraw the budget's work for that.
  SubSearch(const mip::Model& model, Plan plan, Sink sink, Budget& budget);
  SubSearch(const SubSearch&) = delete;
  SubSearch& operator=(const SubSearch&) = delete;

  /// Looks for solutions below `incumbent`. True once no more are left.
  bool run(double incumbent, Budget& budget);

  /// Of the model's columns.
  [[nodiscard]] mip::Pseudocosts pseudocosts() const;
  [[nodiscard]] mip::TreeStatistics statistics() const {
    return tree_ ? tree_->statistics() : mip::TreeStatistics{};
  }

 private:
  void search_cheaply(Budget& budget);
  bool accept(std::span<const double> point, Budget& budget);

  Plan plan_;
  Sink sink_;
  std::vector<Column> origins_;
  std::optional<Problem> problem_;  // Empty if presolve has settled the model.
  std::optional<TabuWalk> walk_;
  std::optional<FixingSearch> fixing_;
  std::optional<mip::Tree> tree_;
  double incumbent_ = kInfinity;
  Budget* budget_ = nullptr;  // While the tree runs.
};

}  // namespace foothold::heuristics
