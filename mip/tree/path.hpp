#pragma once

#include <atomic>
#include <cstddef>
#include <memory>
#include <vector>

#include "tree/node/node_lp.hpp"

namespace foothold::mip {

struct Step;
/// The bounds that define a node, as its last step; the root's is null. Steps never change, so
/// nodes and workers share them. What propagation can find again is not stored.
using Path = std::shared_ptr<Step>;

struct Step {
  /// Its size counts in `total` while it lives.
  Step(Path previous, std::vector<Bound> changes, std::atomic<std::size_t>& total);
  Step(const Step&) = delete;
  Step& operator=(const Step&) = delete;
  ~Step();

  [[nodiscard]] std::size_t bytes() const;

  Path parent;
  const std::vector<Bound> bounds;
  const Index length;  ///< Of the path that ends here.
  std::atomic<std::size_t>& total_bytes;
};

/// The path that is applied to one worker's NodeLp.
class ActivePath {
 public:
  explicit ActivePath(NodeLp& lp) : lp_(lp) {}

  [[nodiscard]] const Path& path() const { return path_; }
  /// Undoes the present path back to where it meets this one, and applies the rest.
  void move_to(Path path);

 private:
  struct Applied {
    const Step* step;
    Domain::Mark mark;  ///< From before the step.
  };

  NodeLp& lp_;
  Path path_;
  std::vector<Applied> applied_;
  Index intact_ = 0;  // The steps before the first that crossed a bound, and so was not applied.
};

}  // namespace foothold::mip
