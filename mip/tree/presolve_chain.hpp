#pragma once

#include <algorithm>
#include <deque>
#include <optional>
#include <span>
#include <vector>

#include "presolve/mip_presolve.hpp"
#include "tree/optimum_watch.hpp"
#include "tree/tree_options.hpp"

namespace foothold::mip {

/// An ExactSolver for presolve: a short search with no gap.
[[nodiscard]] std::optional<std::vector<double>> solve_component(const Model& model,
                                                                 Budget& budget);

/// The presolves between a given model and the one that is searched; each restart adds one.
class PresolveChain {
 public:
  /// The model must outlive this.
  explicit PresolveChain(const Model& given);

  /// Presolves a model that has the columns of `model()`. If the status is `reduced`, the result is
  /// the new `model()`. Presolve cannot be resumed, so it may overdraw the budget's work.
  PresolveStatus extend(const Model& model, const TreeOptions& options, OptimumWatch& watch,
                        Budget& budget);

  [[nodiscard]] const Model& model() const { return links_.empty() ? given_ : links_.back().model; }
  /// For each column of `model()`, the given model's.
  [[nodiscard]] std::span<const Column> origins() const { return origins_; }
  /// From a point of `model()` to one of the given model.
  [[nodiscard]] std::vector<double> restore(std::span<const double> point) const;
  [[nodiscard]] bool keeps_choices() const {
    return std::ranges::all_of(links_, &Presolved::keeps_choices);
  }

  /// What the last presolve leaves of a basis of the model that it was given.
  [[nodiscard]] lp::Basis reduce(const lp::Basis& basis) const;

 private:
  const Model& given_;
  std::deque<Presolved> links_;
  std::vector<Column> origins_;
};

}  // namespace foothold::mip
