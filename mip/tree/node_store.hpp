#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <memory>
#include <utility>
#include <vector>

#include "foothold/lp/simplex.hpp"
#include "tree/path.hpp"

namespace foothold::mip {

/// How a node came from its parent, if that was by rounding a fractional column.
struct Origin {
  SignedColumn raised = kNone;
  double distance = 0;
  double parent_objective = 0;
};

/// All that any worker needs to solve a subproblem.
struct Node {
  Path path = {};
  Index depth = 0;
  double bound = -kInfinity;
  double estimate = -kInfinity;  ///< Of its best solution.
  Origin origin = {};
  /// The parent's optimal one, which the sibling shares; may be null.
  std::shared_ptr<const lp::StoredBasis> basis = {};

  /// Without its path.
  [[nodiscard]] std::size_t bytes() const;
};

/// The nodes that wait for a worker, ordered by bound and by estimate. Ties go to the oldest. At
/// first it holds the root.
class NodeStore {
 public:
  NodeStore() { put({}); }

  [[nodiscard]] bool empty() const { return by_bound_.empty(); }
  [[nodiscard]] double bound() const { return empty() ? kInfinity : by_bound_.front().value; }
  /// The memory in use, with all paths.
  [[nodiscard]] std::size_t bytes() const { return node_bytes_ + path_bytes_; }

  /// A path with one more step, which must not outlive the store.
  [[nodiscard]] Path extend(Path path, std::vector<Bound> bounds) {
    return std::make_shared<Step>(std::move(path), std::move(bounds), path_bytes_);
  }

  void put(Node node);
  Node take_best_bound() { return take(by_bound_.front().slot); }
  Node take_best_estimate() { return take(by_estimate_.front().slot); }
  /// Removes the nodes whose bound is above the cutoff.
  void prune(double cutoff);

 private:
  struct Slot {
    Node node;
    std::int64_t serial = kNone;  ///< kNone if the slot is free.
  };
  /// A heap entry. It is stale once its slot has another serial; the top one never is.
  struct Key {
    double value;
    std::int64_t serial;
    Index slot;

    bool operator>(const Key& other) const {
      return value != other.value ? value > other.value : serial > other.serial;
    }
  };

  Node vacate(Index slot);
  Node take(Index slot);
  void tidy();

  std::atomic<std::size_t> path_bytes_ = 0;
  std::size_t node_bytes_ = 0;
  // Flat, since freeing an ordered map of many nodes would overrun the time limit.
  std::deque<Slot> slots_;
  std::vector<Index> free_slots_;
  std::vector<Key> by_bound_;
  std::vector<Key> by_estimate_;
  std::int64_t next_serial_ = 0;
};

}  // namespace foothold::mip
