#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string_view>

#include "cuts/root_cuts.hpp"
#include "tree/node/brancher.hpp"
#include "tree/node/diver.hpp"
#include "tree/node/optimum_watch.hpp"
#include "tree/node/split.hpp"
#include "tree/node_store.hpp"

namespace foothold::mip {

struct TreeStatistics {
  std::int64_t nodes = 0;
  std::int64_t iterations = 0;
  std::int64_t solutions = 0;
  int restarts = 0;
};

/// What outlasts a restart.
struct SearchContext {
  TreeOptions options;
  Goal goal;
  TreeStatistics statistics = {};
  OptimumWatch watch = {};
  /// While it is empty, the next fractional LP point after the cuts goes here.
  std::vector<double> node_point = {};
  /// A bound for the leaf that holds this point, from outside; it may report an incumbent too.
  std::function<double(std::span<const double> point, Budget&)> bound_of_leaf = {};
  /// Sees a fractional LP point, and may add to the lazy rows.
  PointSink ask_for_cuts = {};
};

/// Takes a node from a store and plunges: solves it, branches, and goes on with a child while that
/// pays. Then it returns the open children to the store. It takes one short step at a time; one
/// that the budget interrupts leaves the state as it is, so the next resumes it.
class NodeWorker {
 public:
  enum class State : std::uint8_t {
    selecting,
    evaluating,
    cutting,
    diving,
    branching,
    idle,  ///< It has no node, and found none in the store.
    // In the states below, the worker waits for its owner.
    wants_restart,
    /// If the node has any solution, the model is unbounded. See `node_model` and `skip_node`.
    unbounded_node,
  };

  /// The simplex holds the relaxation. The first three arguments must outlive this.
  NodeWorker(Knowledge& knowledge, NodeStore& store, SearchContext& context, lp::Simplex simplex,
             PointSink sink);

  void step(Budget& budget);
  [[nodiscard]] State state() const { return state_; }

  /// No solution in its own nodes or the store's is better than this.
  [[nodiscard]] double bound() const;
  /// No solution that the cutoff has excluded is better than this.
  [[nodiscard]] double ceiling() const {
    return std::max(lp_.cutoff(), lattice().above(lp_.cutoff()));
  }
  /// True if the next step starts another node.
  [[nodiscard]] bool needs_node() const { return state_ == State::selecting && has_open_nodes(); }
  /// True if a node was given up that may hold a solution below the cutoff.
  [[nodiscard]] bool has_gaps() const {
    return abandoned_bound_ < kInfinity && abandoned_bound_ <= lp_.cutoff();
  }
  [[nodiscard]] const Pseudocosts& pseudocosts() const { return pseudocosts_; }
  [[nodiscard]] std::int64_t iterations() const { return lp_.simplex().iterations(); }

  /// The model within the bounds of the present node, with the cuts as rows.
  [[nodiscard]] Model node_model() const { return lp_.restricted_model(); }
  /// The last optimal basis at the root, over the rows of `node_model`.
  [[nodiscard]] lp::Basis root_basis() const;
  /// Before a restart: adds the proofs that it has kept to the knowledge.
  void publish_proofs();
  /// Moves on from an unbounded node: one that has no solution, or one that stays undecided.
  void skip_node(bool proved_empty);

 private:
  /// What happens next at the root, whenever its LP is optimal and fractional.
  enum class RootStage : std::uint8_t { first_dive, cuts, second_dive, done };

  struct Waiting {
    Node node;
    double least_bound;  ///< Of this node and those below it on the stack.
    std::size_t bytes;   ///< Of the same.
  };

  [[nodiscard]] const ObjectiveLattice& lattice() const { return lp_.structure().lattice(); }

  // node_worker_selection.cpp
  [[nodiscard]] bool has_open_nodes() const { return !plunge_.empty() || !store_.empty(); }
  [[nodiscard]] double open_bound() const;
  [[nodiscard]] std::size_t open_bytes() const;
  void push(Node node);
  void select(Budget& budget);
  [[nodiscard]] bool continues_plunge() const;
  Node take_node();
  void prune_open_nodes(double cutoff);
  bool visit_root(Budget& budget);
  bool exchange(Budget& budget);
  [[nodiscard]] bool should_restart(double share) const;
  void branch(Budget& budget);
  void branch_on_split(Budget& budget);
  void open_children(Node first, Node second, Budget& budget);
  [[nodiscard]] Node child(std::vector<Bound> bounds);

  // node_worker_root.cpp
  bool start_root_work(Budget& budget);
  void start_cuts(Budget& budget);
  void cut(Budget& budget);
  void end_cuts();

  // node_worker_lazy_rows.cpp
  bool add_lazy_rows(Budget& budget);
  bool add_callers_cuts(Budget& budget);
  [[nodiscard]] bool rests_on_lazy_rows();
  [[nodiscard]] bool has_outgrown_root() const;

  // node_worker_leaves.cpp
  void handle_integral(Budget& budget);
  void handle_failure(Budget& budget);
  bool close_if_decided();
  bool close_leaf();
  void solve_leaf_from_cold(Budget& budget);

  // node_worker.cpp
  bool update_cutoff();
  void evaluate(Budget& budget);
  void learn_from_origin(std::optional<double> objective);
  void handle_optimum(Budget& budget);
  void handle_unbounded(Budget& budget);
  bool fix_by_reduced_costs(Budget& budget);
  bool start_dive();
  void dive(Budget& budget);
  void deduce(std::vector<Bound> bounds);
  void prune(std::string_view reason);
  void abandon();

  SearchContext& context_;
  const TreeOptions& options_;
  Knowledge& knowledge_;
  NodeStore& store_;
  NodeLp lp_;
  Pseudocosts pseudocosts_;
  Rounder rounder_;
  Brancher brancher_;
  Diver diver_;
  ActivePath active_;
  std::vector<Waiting> plunge_;  ///< The open children of this plunge, the newest last.
  std::optional<RootCuts> cut_loop_;

  State state_ = State::selecting;
  RootStage root_stage_ = RootStage::first_dive;
  Node node_;             ///< Its path is the active one.
  double objective_ = 0;  ///< Of the node's last optimal LP.
  Split split_;
  lp::Basis root_basis_;
  double abandoned_bound_ = kInfinity;
  double pruned_cutoff_ = kInfinity;  ///< The cutoff that the open nodes and the root have met.
  bool retried_ = false;              ///< The node's LP has failed once.
  bool is_refining_ = false;          ///< The node's LP is solved in higher precision.

  int cut_requests_ = 0;      ///< To the caller, at this node.
  Index root_lazy_rows_ = 0;  ///< How many were known when the root was branched on.

  std::int64_t nodes_ = 0;
  std::int64_t dives_ = 0;
  std::int64_t plunges_ = 0;
  std::int64_t plunge_nodes_ = 0;
  std::int64_t node_pivots_ = 0;  ///< Below the root.
  Work node_work_ = 0;
  Work probe_work_ = 0;
  Work dive_work_ = 0;
};

}  // namespace foothold::mip
