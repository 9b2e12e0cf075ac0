#pragma once

#include <cstddef>
#include <vector>

#include "propagation/bound_change.hpp"
#include "tree/node_lp.hpp"

namespace foothold::mip {

/// The bound changes that define the nodes, as a tree of single changes that point to their
/// parents. A node is the index of its last change, so nodes share what they have in common. What
/// propagation can find again is not stored. The active path is the one that is applied to the
/// NodeLp.
class Paths {
 public:
  using Path = Index;
  static constexpr Path kRoot = kNone;

  explicit Paths(NodeLp& lp) : lp_(lp) {}

  /// A path with one more change. It takes over the caller's reference to `path`.
  [[nodiscard]] Path extend(Path path, BoundChange change);
  /// Another reference to the active path.
  [[nodiscard]] Path share_active();
  void release(Path path);

  /// Undoes the active path back to where it meets this one.
  void retreat_towards(Path path);
  /// Makes the path active and applies its changes, taking over the caller's reference.
  void activate(Path path);
  [[nodiscard]] bool at_root() const { return active_.empty(); }

  [[nodiscard]] std::size_t bytes() const { return (steps_.size() - free_.size()) * sizeof(Step); }

 private:
  struct Step {
    BoundChange change;
    Path parent;
    Index length;  ///< Of the path that ends here.
    Index references;
  };
  struct Applied {
    Path step;
    Domain::Mark mark;  ///< From before the step.
  };

  [[nodiscard]] Path active() const { return active_.empty() ? kRoot : active_.back().step; }
  [[nodiscard]] Index length(Path path) const { return path == kRoot ? 0 : steps_[path].length; }
  [[nodiscard]] bool is_applied(Path path) const;

  NodeLp& lp_;
  std::vector<Step> steps_;
  std::vector<Path> free_;
  std::vector<Applied> active_;  ///< Holds a reference to its last step.
  std::vector<Path> missing_;
};

}  // namespace foothold::mip
