#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <vector>

#include "foothold/lp/budget.hpp"
#include "model/model_changes.hpp"

namespace foothold::mip {

/// Rows that every solution of a model must satisfy, but that a search looks at only once it
/// violates them. The list only grows, and any thread may call it.
///
/// It is also stored by columns, so that checking a point costs in proportion to the entries of its
/// nonzero columns: a tour meets a hundredth of the entries of the subtour rows.
class LazyRows {
 public:
  using Shared = std::shared_ptr<const SparseRow>;
  /// The equivalent row in another column space, if there is one.
  using RowMap = std::function<std::optional<SparseRow>(const SparseRow&)>;

  struct Violation {
    Index number;  ///< The row's place in the list.
    Shared row;
    double excess;    ///< Positive above the upper side, and negative below the lower one.
    double efficacy;  ///< The point's distance from that side.
  };

  explicit LazyRows(Index column_count) : columns_(column_count) {}
  /// Follows another list: each call first takes the images of that one's new rows, except those
  /// that the model's bounds imply. The model must outlive this.
  LazyRows(const Model& model, std::shared_ptr<LazyRows> source, RowMap image_of);

  void add(Shared row);
  /// The rows that the point misses by more than the tolerance and the rounding of their sums.
  [[nodiscard]] std::vector<Violation> violated(std::span<const double> point, double tolerance,
                                                Budget& budget);
  /// How many it holds now. It does not look at its source.
  [[nodiscard]] Index size() const;

 private:
  void append(Shared row);
  void catch_up(Budget& budget);
  [[nodiscard]] std::vector<Shared> rows_from(Index first, Budget& budget);

  const Model* model_ = nullptr;
  std::shared_ptr<LazyRows> source_;
  RowMap image_of_;

  mutable std::mutex mutex_;  // Guards all below, and is taken before the source's.
  Index taken_ = 0;           // Of the source's rows.
  std::vector<Shared> rows_;
  std::vector<lp::Interval> sides_;
  std::vector<SparseVector> columns_;
};

}  // namespace foothold::mip
