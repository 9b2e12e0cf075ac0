#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "model/exact_point.hpp"
#include "tree/node_worker.hpp"
#include "tree/presolve_chain.hpp"

namespace foothold::mip {

/// Why a search stopped. The incumbent is the best of those found and those reported from outside.
enum class TreeStatus : std::uint8_t {
  optimal,     ///< The incumbent is within the gap of the optimum.
  infeasible,  ///< No solution is at or below the cutoff; none at all, if there is no cutoff.
  unbounded,   ///< A solution was accepted, and solutions improve without limit, but for lazy rows.
  interrupted,  ///< By the budget; another `run` resumes.
  node_limit,
  solution_limit,
  /// Finished, but numerical trouble or the memory limit left a node undecided. The bound allows
  /// for it.
  inconclusive,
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
/// searches on as if it had not been found, with the lazy rows that the acceptor may have added. It
/// must not call the tree.
using PointAcceptor = std::function<Acceptance(std::span<const double> point, Budget&)>;

/// What the caller's own model says about the choices of a point: its integers and the sides of its
/// disjunctions. Presolve's rounding can leave the tree unable to tell.
struct Settlement {
  double bound;      ///< No solution that makes them is better.
  double incumbent;  ///< The caller's, after it has taken the best of those.
};
using LeafJudge = std::function<Settlement(std::span<const double> point, Budget&)>;

/// Branch-and-bound with presolve, root cuts and restarts. It presolves, has a NodeWorker empty a
/// NodeStore of the result, and does both again at each restart. Points climb back through every
/// presolve to the given model, and are checked there. All objective values are those of
/// `Model::relaxation`: minimized, offset included.
class Tree {
 public:
  /// Does no work yet. It reads the knowledge and adds to it, and that must outlive the tree. An
  /// empty acceptor takes every point.
  explicit Tree(Knowledge& knowledge, const TreeOptions& options = {}, PointAcceptor acceptor = {});
  /// For a model about which nothing is known.
  explicit Tree(const Model& model, const TreeOptions& options = {}, PointAcceptor acceptor = {});

  /// Searches until it is finished or a limit is reached.
  TreeStatus run(Budget& budget);

  /// A solution of this value is known: look only for ones that are better by more than the gap.
  void report_incumbent(double objective) { context_.goal.report_incumbent(objective); }
  /// Look only for solutions of at most this value. A cutoff can only fall.
  void set_cutoff(double cutoff) { context_.goal.set_cutoff(cutoff); }
  /// Starts the root LP as a copy of this solved relaxation, unless the tree begins with a
  /// presolve. It must stay as it is until the first node.
  void set_root(const lp::Simplex& relaxation) { relaxation_ = &relaxation; }
  /// It sees fractional LP points, and may add to the knowledge's lazy rows.
  void set_cut_source(PointSink source);
  /// The last resort for a leaf that stays undecided.
  void set_leaf_judge(LeafJudge judge);
  /// For debugging: follows this point if it is a solution; see `first_fault`. Call it before the
  /// first `run`.
  void watch(std::span<const double> optimum) {
    context_.watch.follow(given_.model(), {optimum.begin(), optimum.end()});
  }

  /// For other searches of the presolved model, before the first `run`: presolves, and returns its
  /// knowledge. Null if presolve has settled the model.
  Knowledge* prepare(Budget& budget);
  /// From a point of the given model to one of that.
  [[nodiscard]] std::vector<double> reduce(std::span<const double> point) const {
    return chain_.reduce(point);
  }
  /// Takes a point of that model. True if it gives a solution that nobody refused.
  bool submit(std::span<const double> reduced, Budget& budget);

  /// No solution is better than this. An incumbent below it is not the model's, or shows a fault.
  [[nodiscard]] double bound() const;
  /// The value of the incumbent; infinite without one.
  [[nodiscard]] double objective() const { return context_.goal.incumbent(); }
  /// The last point that was accepted; empty without one.
  [[nodiscard]] std::span<const double> best_point() const { return best_point_; }
  /// The LP point of the first node since the last call; empty if there was none.
  [[nodiscard]] std::vector<double> take_node_point();
  [[nodiscard]] TreeStatistics statistics() const;
  /// About what freeing its open nodes will cost.
  [[nodiscard]] Work work_to_end() const {
    return store_ ? static_cast<Work>(2 * store_->bytes()) : 0;
  }
  /// Frees them. The bound and the statistics stay, but it must not run again.
  void end();
  /// The first step that wrongly removed the watched point; empty if none did.
  [[nodiscard]] const std::string& first_fault() const { return context_.watch.fault(); }

 private:
  struct Blank {
    explicit Blank(const Model& model) : structure(model), knowledge(structure) {}
    Structure structure;
    Knowledge knowledge;
  };

  Tree(std::unique_ptr<Blank> blank, const TreeOptions& options, PointAcceptor acceptor);
  [[nodiscard]] bool is_in(NodeWorker::State state) const {
    return worker_ && worker_->state() == state;
  }
  [[nodiscard]] bool needs_node() const;
  [[nodiscard]] TreeStatus conclusion() const;
  TreeStatus search(Budget& budget);
  void step(Budget& budget);
  void restart(Budget& budget);
  void presolve(const Model& model, Budget& budget);
  void start_worker(Budget& budget);
  void conclude_without_search();
  void start_check(Model model);
  void resume_check(Budget& budget);

  std::unique_ptr<Blank> blank_;
  Knowledge& given_;
  PointAcceptor acceptor_;
  SearchContext context_;  // Its options have the priorities of the model that is searched.
  std::vector<int> given_priorities_;
  const lp::Simplex* relaxation_ = nullptr;
  std::optional<lp::Basis> basis_;
  PointCompleter completer_;
  PresolveChain chain_;
  std::optional<NodeStore> store_;
  std::optional<NodeWorker> worker_;
  std::vector<double> best_point_;
  std::optional<TreeStatus> verdict_;
  double earlier_bound_ = -kInfinity;
  /// Solutions that earlier searches fixed away are no better than this.
  double earlier_ceiling_ = kInfinity;

  Model check_model_;
  std::unique_ptr<Tree> check_;
};

/// An ExactSolver for presolve: a short search with no gap.
[[nodiscard]] std::optional<std::vector<double>> solve_component(const Model& model,
                                                                 Budget& budget);

}  // namespace foothold::mip
