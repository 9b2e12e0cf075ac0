#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "tree/packed_basis.hpp"
#include "tree/paths.hpp"
#include "tree/pseudocosts.hpp"

namespace foothold::mip {

/// How a node came from its parent, if that was by rounding a fractional column.
struct Origin {
  Column column = kNone;
  Direction direction = Direction::down;
  double distance = 0;
  double parent_objective = 0;
};

struct Node {
  Paths::Path path = Paths::kRoot;
  Index depth = 0;
  double bound = -kInfinity;
  double estimate = -kInfinity;  ///< Of its best solution.
  Origin origin = {};
  PackedBasis basis = {};  ///< The parent's optimal one; may be empty.
};

/// The nodes that wait. New ones go on a stack, for the plunge that made them; when it ends, they
/// are shelved, where they are ordered by bound and by estimate. Ties go to the oldest.
class OpenNodes {
 public:
  explicit OpenNodes(Paths& paths) : paths_(paths) {}

  [[nodiscard]] bool empty() const { return stack_.empty() && shelved_ == 0; }
  [[nodiscard]] double bound() const;
  /// The memory in use, paths included.
  [[nodiscard]] std::size_t bytes() const;

  void push(Node node);
  /// The top of the stack, or null.
  [[nodiscard]] const Node* newest() const {
    return stack_.empty() ? nullptr : &stack_.back().node;
  }
  Node pop_newest();

  void shelve();
  /// These take from the shelf.
  Node pop_best_bound() { return pop(by_bound_); }
  Node pop_best_estimate() { return pop(by_estimate_); }

  /// Removes the nodes whose bound is above the cutoff.
  void prune(double cutoff);
  void clear();

 private:
  struct Stacked {
    Node node;
    double least_bound;  ///< Of this node and those below it.
  };
  struct Slot {
    Node node;
    std::int64_t serial;  ///< kNone if the slot is free.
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

  [[nodiscard]] bool is_stale(const Key& key) const {
    return slots_[key.slot].serial != key.serial;
  }
  /// For assertions: the bound and the counts are those of the nodes.
  [[nodiscard]] bool is_consistent() const;
  Node pop(std::vector<Key>& heap);
  Node vacate(Index slot);
  void tidy(std::vector<Key>& heap);

  Paths& paths_;
  std::vector<Stacked> stack_;
  std::vector<Slot> slots_;
  std::vector<Index> free_slots_;
  std::vector<Key> by_bound_;
  std::vector<Key> by_estimate_;
  Index shelved_ = 0;
  std::int64_t next_serial_ = 0;
  std::size_t basis_bytes_ = 0;
};

}  // namespace foothold::mip
