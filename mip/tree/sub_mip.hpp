#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "model/model_changes.hpp"
#include "model/restriction.hpp"
#include "tree/tree.hpp"

namespace foothold::mip {

/// Searches one restriction of a model after another, in slices. Each is built from the columns
/// that it leaves free. It starts from the lessons and lazy rows of the model, and from the
/// pseudocosts of the model and of the earlier ones. Points are the model's, in all calls but those
/// of `tree()`.
///
///     sub_mip.start(changes, options, budget);
///     while (!(result = sub_mip.run(next_slice()))) {}
class SubMip {
 public:
  struct Result {
    TreeStatus status;  ///< `interrupted` means by its own work limit.
    double bound;       ///< This and the objective are in the sub-MIP's own terms.
    double objective;
    std::vector<double> point;  ///< The last that was accepted; empty without one.
    TreeStatistics statistics;
  };

  /// `known` is about the model, or null. Both must outlive this.
  explicit SubMip(const Model& model, const Knowledge* known = nullptr,
                  PointAcceptor acceptor = {});
  SubMip(const SubMip&) = delete;
  SubMip& operator=(const SubMip&) = delete;

  /// Ends the one that is running. Extra columns must have no entries in the model's rows.
  void start(ModelChanges changes, const TreeOptions& options, Budget& budget,
             Work work_limit = kUnlimitedWork);
  /// Goes on with it. Empty if the budget ends first.
  std::optional<Result> run(Budget& budget);
  void stop();
  /// All in one, as far as the budget goes.
  Result solve(ModelChanges changes, const TreeOptions& options, Budget& budget);

  [[nodiscard]] bool is_running() const { return tree_.has_value(); }
  /// Of the one that is running, in its own columns.
  [[nodiscard]] Tree& tree() { return tree_.value(); }
  [[nodiscard]] const Restriction& map() const { return map_; }
  /// As `Tree::watch`, if the point is within the sub-MIP's bounds and that has no extra columns.
  void watch(std::span<const double> optimum);
  /// The first step, of any of them, that wrongly removed such a point; empty if none did.
  [[nodiscard]] const std::string& first_fault() const { return first_fault_; }

  /// Of the last one's limit.
  [[nodiscard]] Work work_left() const { return work_left_; }
  /// Of all of them.
  [[nodiscard]] std::int64_t iterations() const {
    return iterations_ + (tree_ ? tree_->statistics().iterations : 0);
  }

 private:
  void build(ModelChanges changes, Budget& budget);
  [[nodiscard]] std::shared_ptr<LazyRows> carried_lazy_rows() const;
  void inherit(Knowledge& knowledge, Budget& budget);

  const Model& whole_;
  const Knowledge* known_;
  PointAcceptor acceptor_;
  Pseudocosts pseudocosts_;
  std::int64_t iterations_ = 0;
  std::string first_fault_;

  Restriction map_;
  Model model_;
  bool keeps_objective_ = true;
  Work work_left_ = 0;
  std::optional<Structure> structure_;
  std::optional<Knowledge> knowledge_;
  std::optional<Tree> tree_;
};

}  // namespace foothold::mip
