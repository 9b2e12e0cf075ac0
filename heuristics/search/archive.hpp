#pragma once

#include <memory>
#include <mutex>
#include <span>
#include <vector>

#include "knowledge/knowledge.hpp"
#include "search/problem.hpp"
#include "search/solution_pool.hpp"

namespace foothold::heuristics {

/// What heuristics leave for one another, in the columns of one Problem. Its points reach no caller
/// and prove nothing; what is proved is in its knowledge. Any thread may call it, and what it hands
/// out never changes.
class Archive {
 public:
  using Point = std::shared_ptr<const std::vector<double>>;

  struct Solution {
    double objective = kInfinity;
    Point point;
  };

  /// The best guess at the relaxation's optimum.
  struct Guide {
    Point point;
    Point reduced_costs;    ///< It may be empty, unless the guide is exact.
    bool is_exact = false;  ///< It is an optimal vertex; otherwise it may violate rows.
  };

  /// The arguments must outlive the archive.
  Archive(const Problem& problem, const SolutionPool& pool);

  [[nodiscard]] mip::Knowledge& knowledge() { return knowledge_; }

  /// Keeps a solution if it is among the best, and differs from the better ones in an integer.
  void add_solution(std::span<const double> point);
  /// Best first.
  [[nodiscard]] std::vector<Solution> solutions() const;
  /// The pool's incumbent; it has no point if there is none. If it was not found in this problem,
  /// it is only the image under presolve, which may violate rows.
  [[nodiscard]] Solution incumbent();

  /// An exact guide is never replaced.
  void set_guide(std::span<const double> point, std::span<const double> reduced_costs,
                 bool is_exact);
  /// It has no point at first.
  [[nodiscard]] Guide guide() const;

  /// Keeps the latest few LP points of tighter relaxations: after cuts, at nodes, in dives.
  void add_relaxed_point(std::span<const double> point);
  /// Oldest first.
  [[nodiscard]] std::vector<Point> relaxed_points() const;

  /// Keeps the latest few points that are integral but violate some rows, for others to mend.
  void add_near_miss(std::span<const double> point);
  /// Removes and returns the latest; null if there is none.
  [[nodiscard]] Point take_near_miss();

  /// Takes over what another archive of the same problem knows, except its near misses.
  void merge(const Archive& other);

 private:
  void insert(const Solution& solution);

  const Problem& problem_;
  const SolutionPool& pool_;
  mip::Knowledge knowledge_;

  mutable std::mutex mutex_;  // Guards all below.
  std::vector<Solution> solutions_;
  Solution image_;  // Of an incumbent from elsewhere.
  Guide guide_;
  std::vector<Point> relaxed_points_;
  std::vector<Point> near_misses_;
};

}  // namespace foothold::heuristics
