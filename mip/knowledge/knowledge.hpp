#pragma once

#include <cmath>
#include <memory>
#include <mutex>
#include <unordered_set>
#include <utility>
#include <vector>

#include "knowledge/bound.hpp"
#include "knowledge/lazy_rows.hpp"
#include "knowledge/pseudocosts.hpp"
#include "knowledge/structure.hpp"

namespace foothold::mip {

/// Facts that one worker publishes at once. They hold for every solution whose objective is at most
/// `cutoff`, with rounding errors allowed for, so a proof may rest on them.
struct Lesson {
  double cutoff = kInfinity;
  std::vector<Bound> bounds;  ///< Of integers.
  /// Bounds of integers that cannot all hold. An empty set says that no such solution exists.
  std::vector<std::vector<Bound>> no_goods;
  Inequalities implications;  ///< As in Structure.
  Inequalities cuts;
  Inequalities proofs;  ///< Of infeasible LPs, for propagation.
  /// rows·x ≤ limits + the objective of x: the duals of the root, and of LPs that were cut off.
  Inequalities objective_proofs;

  [[nodiscard]] Work size() const {
    return Work{size_of(bounds)} + size_of(no_goods) + implications.rows.nonzeros() +
           cuts.rows.nonzeros() + proofs.rows.nonzeros() + objective_proofs.rows.nonzeros();
  }
};
using Lessons = std::vector<std::shared_ptr<const Lesson>>;

/// All that is known about one model: its Structure, a log of lessons that only grows, and the
/// latest pseudocosts. Any thread may call it, and what it hands out never changes.
class Knowledge {
 public:
  /// The structure must outlive this.
  explicit Knowledge(const Structure& structure, std::shared_ptr<LazyRows> lazy_rows = nullptr)
      : structure_(structure), lazy_rows_(std::move(lazy_rows)) {}

  [[nodiscard]] const Structure& structure() const { return structure_; }
  [[nodiscard]] const Model& model() const { return structure_.model(); }

  /// Null unless the model has rows that are not in it. No search may then discard a solution for
  /// another that is as good.
  [[nodiscard]] const std::shared_ptr<LazyRows>& lazy_rows() const { return lazy_rows_; }

  void publish(std::shared_ptr<const Lesson> lesson);
  [[nodiscard]] Lessons lessons(Index first = 0) const;
  /// Those that hold up to this cutoff, and their bounds.
  [[nodiscard]] Lessons lessons_under(double cutoff) const;
  [[nodiscard]] std::vector<Bound> bounds(double cutoff) const;

  /// Keeps them unless it has some that rest on more observations.
  void publish(std::shared_ptr<const Pseudocosts> pseudocosts);
  [[nodiscard]] std::shared_ptr<const Pseudocosts> pseudocosts() const;

  /// Takes over what is new in the knowledge of another worker about the same model.
  void merge(const Knowledge& other);

 private:
  const Structure& structure_;
  std::shared_ptr<LazyRows> lazy_rows_;
  mutable std::mutex mutex_;  // Guards all below.
  Lessons log_;
  std::unordered_set<const Lesson*> logged_;
  std::shared_ptr<const Pseudocosts> pseudocosts_ = std::make_shared<Pseudocosts>();
};

/// One worker's place in the log.
class LessonReader {
 public:
  /// The knowledge must outlive this.
  explicit LessonReader(Knowledge& knowledge) : knowledge_(knowledge) {}

  /// The unread lessons that hold up to this cutoff. The others wait until it has fallen.
  [[nodiscard]] Lessons take(double cutoff);
  /// Publishes a lesson, unless it is empty, and counts it as read.
  void publish(Lesson lesson);

 private:
  Knowledge& knowledge_;
  Index next_ = 0;
  Lessons waiting_;
  Lessons own_;  // Those that `next_` has not passed yet.
};

/// The tree gives up gains below its gap, by default 1e-4 of the objective, so its lessons rest on
/// a cutoff a little below a heuristic's. A heuristic takes them down to this one.
[[nodiscard]] inline double lenient(double cutoff) {
  return cutoff == kInfinity ? cutoff : cutoff - 2e-4 * std::abs(cutoff);
}

}  // namespace foothold::mip
