#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "foothold/lp/budget.hpp"
#include "foothold/mip/model.hpp"
#include "tree/pseudocosts.hpp"
#include "tree/tree_options.hpp"

namespace foothold::mip {

/// Why a search stopped. The incumbent is the best of those found and those reported from outside.
enum class TreeStatus : std::uint8_t {
  optimal,      ///< The incumbent is within the gap of the optimum.
  infeasible,   ///< No solution is at or below the cutoff; none at all, if there is no cutoff.
  unbounded,    ///< A solution was accepted, and solutions improve without limit.
  interrupted,  ///< By the budget; another `run` resumes.
  node_limit,
  solution_limit,
  /// Finished, but numerical trouble or the memory limit left a node undecided. The bound allows
  /// for it.
  inconclusive,
};

struct TreeStatistics {
  std::int64_t nodes = 0;
  std::int64_t iterations = 0;
  std::int64_t solutions = 0;
  int restarts = 0;
};

/// What the caller makes of a point. A plain bool takes it at the tree's own value, or refuses it.
struct Acceptance {
  Acceptance(bool is_taken) : is_accepted(is_taken) {}
  Acceptance(bool is_taken, double own_objective)
      : is_accepted(is_taken), objective(own_objective) {}

  bool is_accepted;
  std::optional<double> objective;  ///< Of the caller's incumbent now; the tree prunes by that.
};

/// Receives each improving point, which satisfies the tree's model with its integers exactly
/// integral. It refuses one only if that is not feasible in the caller's terms; the tree then
/// searches on as if it had not been found. It must not call the tree.
using PointAcceptor = std::function<Acceptance(std::span<const double> point)>;

/// What the caller's own model says about the choices of a point: its integers and the sides of its
/// disjunctions. Presolve's rounding can leave the tree unable to tell.
struct Settlement {
  double bound;      ///< No solution that makes them is better.
  double incumbent;  ///< The caller's, after it has taken the best of those.
};
using LeafJudge = std::function<Settlement(std::span<const double> point, Budget&)>;

/// Branch-and-bound with presolve, root cuts and restarts. All objective values are those of
/// `Model::relaxation`: minimized, offset included.
class Tree {
 public:
  /// Does no work yet. The model must outlive the tree. An empty acceptor takes every point.
  explicit Tree(const Model& model, const TreeOptions& options = {}, PointAcceptor acceptor = {});
  ~Tree();

  /// Searches until it is finished or a limit is reached.
  TreeStatus run(Budget& budget);

  /// A solution of this value is known: look only for ones that are better by more than the gap.
  void report_incumbent(double objective);
  /// Look only for solutions of at most this value. A cutoff can only fall.
  void set_cutoff(double cutoff);
  /// Starts from these pseudocosts of the model's columns. Call it before the first `run`.
  void set_pseudocosts(Pseudocosts pseudocosts);
  /// Starts the root LP from this basis, unless the tree begins with a presolve. Call it before the
  /// first `run`.
  void set_basis(lp::Basis basis);

  /// The last resort for a leaf that stays undecided.
  void set_leaf_judge(LeafJudge judge);

  /// For debugging: follows this point if it is a solution; see `first_fault`. Call it before the
  /// first `run`.
  void watch(std::span<const double> optimum);

  /// No solution is better than this. An incumbent below it is not the model's, or shows a fault.
  [[nodiscard]] double bound() const;
  /// The value of the incumbent; infinite without one.
  [[nodiscard]] double objective() const;
  /// The last point that was accepted; empty without one.
  [[nodiscard]] std::span<const double> best_point() const;
  /// The LP point of the first node since the last call; empty if there was none.
  [[nodiscard]] std::vector<double> take_node_point();
  [[nodiscard]] Pseudocosts pseudocosts() const;
  [[nodiscard]] TreeStatistics statistics() const;
  /// The first step that wrongly removed the watched point; empty if none did.
  [[nodiscard]] const std::string& first_fault() const;

 private:
  class Driver;
  std::unique_ptr<Driver> driver_;
};

}  // namespace foothold::mip
