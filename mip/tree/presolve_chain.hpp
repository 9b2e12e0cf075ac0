#pragma once

#include <algorithm>
#include <deque>
#include <optional>
#include <span>
#include <vector>

#include "knowledge/knowledge.hpp"
#include "presolve/mip_presolve.hpp"
#include "tree/node/optimum_watch.hpp"
#include "tree/node/tree_options.hpp"

namespace foothold::mip {

/// The presolves between a given model and the one that is searched; each restart adds one.
/// Lessons only go forward: presolve may discard solutions, so those of a later model need not hold
/// for an earlier one.
class PresolveChain {
 public:
  /// The knowledge must outlive this.
  explicit PresolveChain(Knowledge& given);

  /// Presolves a model that has the columns of `model()`, and no other solutions. If the status is
  /// `reduced`, the result is the new `model()`. Presolve cannot be resumed, so it may overdraw the
  /// budget's work.
  PresolveStatus extend(const Model& model, const TreeOptions& options, OptimumWatch& watch,
                        Budget& budget);
  /// Brings `knowledge()` the lessons that others have added to the given model's.
  void relay(Budget& budget);
  /// Gives the given model's knowledge these pseudocosts of `model()`.
  void share(const Pseudocosts& pseudocosts);

  [[nodiscard]] Knowledge& knowledge() { return last_ ? *last_ : given_; }
  [[nodiscard]] const Model& model() const { return last_ ? last_->model() : given_.model(); }

  /// For each column of `model()`, the given model's.
  [[nodiscard]] std::span<const Column> origins() const { return origins_; }

  /// From a point of `model()` to one of the given model, and back.
  [[nodiscard]] std::vector<double> restore(std::span<const double> point) const;
  [[nodiscard]] std::vector<double> reduce(std::span<const double> point) const;
  [[nodiscard]] bool keeps_choices() const {
    return std::ranges::all_of(links_, &Presolved::keeps_choices);
  }
  /// What the last presolve leaves of a basis of the model that it was given.
  [[nodiscard]] lp::Basis reduce(const lp::Basis& basis) const;

 private:
  [[nodiscard]] std::shared_ptr<LazyRows> carried_lazy_rows() const;

  Knowledge& given_;
  LessonReader news_;
  std::deque<Presolved> links_;
  std::vector<Column> origins_;
  std::optional<Structure> last_structure_;
  std::optional<Knowledge> last_;
};

}  // namespace foothold::mip
