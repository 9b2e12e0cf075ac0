// How a NodeWorker makes nodes and chooses the next one.
#include <algorithm>
#include <utility>

#include "base/work_costs.hpp"
#include "tree/node_worker.hpp"

namespace foothold::mip {
namespace {

/// A plunge goes on to a node whose bound is within this share of the way from the global bound to
/// the cutoff, for at most so many nodes more than there are integers.
constexpr double kPlungeShare = 0.75;
constexpr std::int64_t kPlungeNodes = 300;
/// Every so many plunges start from the best bound, and the others from the best estimate.
constexpr std::int64_t kBestBoundPeriod = 4;

/// A restart below the root loses the tree, so it needs this share of the integers fixed.
constexpr double kTreeRestartShare = 0.4;
constexpr std::int64_t kMostNodesBeforeRestart = 5000;

/// A search that ends within this many nodes closes the gap completely.
constexpr std::int64_t kExactNodes = 50;

/// Depth-first search needs room for one path, but among unbounded integers a path need not end.
/// Nodes are given up beyond twice the sum of the memory limit and these bytes.
constexpr std::size_t kPathBytes = std::size_t{1} << 20U;
constexpr std::size_t kPathBytesPerColumn = 1000;

}  // namespace

double NodeWorker::open_bound() const {
  return std::min(store_.bound(), plunge_.empty() ? kInfinity : plunge_.back().least_bound);
}

std::size_t NodeWorker::open_bytes() const {
  return store_.bytes() + (plunge_.empty() ? 0 : plunge_.back().bytes);
}

void NodeWorker::push(Node node) {
  const double least =
      std::min(node.bound, plunge_.empty() ? kInfinity : plunge_.back().least_bound);
  const std::size_t bytes = node.bytes() + (plunge_.empty() ? 0 : plunge_.back().bytes);
  plunge_.push_back({std::move(node), least, bytes});
}

void NodeWorker::prune_open_nodes(double cutoff) {
  store_.prune(cutoff);
  for (Waiting& waiting : std::exchange(plunge_, {})) {
    if (waiting.node.bound <= cutoff) push(std::move(waiting.node));
  }
}

void NodeWorker::select(Budget& budget) {
  if (context_.statistics.nodes > kExactNodes) context_.goal.spend_gap();
  update_cutoff();
  const bool has_fallen = lp_.cutoff() < std::exchange(pruned_cutoff_, lp_.cutoff());
  if (has_fallen) prune_open_nodes(lp_.cutoff());
  const bool is_between_plunges = !continues_plunge() && plunges_ % kBestBoundPeriod == 0;
  if (nodes_ > 0 && has_open_nodes() && (has_fallen || is_between_plunges)) {
    if (!visit_root(budget)) {
      plunge_.clear();
      while (!store_.empty()) store_.take_best_bound();
    } else if (should_restart(kTreeRestartShare) || has_outgrown_root()) {
      if (lp_.lazy_rows() != nullptr) lp_.lazy_rows()->drop_all(budget);
      node_.bound = kInfinity;
      state_ = State::wants_restart;
      return;
    }
  }
  if (!has_open_nodes()) {
    state_ = State::idle;
    return;
  }
  node_ = take_node();
  active_.move_to(node_.path);
  if (lp_.lazy_rows() != nullptr) lp_.lazy_rows()->drop_old(budget);
  // Within a plunge, the present factors are worth more than the parent's basis.
  if (plunge_nodes_ == 0 && node_.basis) lp_.simplex().load_basis(*node_.basis);
  budget.spend(work::kAllocate);
  context_.watch.enter(lp_.domain());
  ++nodes_;
  ++context_.statistics.nodes;
  retried_ = is_refining_ = false;
  cut_requests_ = 0;
  state_ = State::evaluating;
}

bool NodeWorker::continues_plunge() const {
  if (plunge_.empty()) return false;
  if (open_bytes() >= options_.memory_limit) return true;
  if (!options_.plunging || plunge_nodes_ > kPlungeNodes + size_of(lp_.integers())) return false;
  const double least = open_bound();
  if (lp_.cutoff() == kInfinity || least == -kInfinity) return true;
  return plunge_.back().node.bound - least <= kPlungeShare * (lp_.cutoff() - least);
}

Node NodeWorker::take_node() {
  if (continues_plunge()) {
    ++plunge_nodes_;
    Node node = std::move(plunge_.back().node);
    plunge_.pop_back();
    return node;
  }
  for (Waiting& waiting : plunge_) store_.put(std::move(waiting.node));
  plunge_.clear();
  plunge_nodes_ = 0;
  const bool by_estimate = plunges_++ % kBestBoundPeriod != 0 && options_.plunging;
  return by_estimate ? store_.take_best_estimate() : store_.take_best_bound();
}

/// Draws the global consequences of a new cutoff and of new lessons. False if no solution is left.
bool NodeWorker::visit_root(Budget& budget) {
  active_.move_to(nullptr);
  context_.watch.enter(lp_.domain());
  const bool feasible = exchange(budget);
  context_.watch.check(lp_.domain(), "global fixing");
  return feasible;
}

/// A lesson's cutoff may differ from the goal's by rounding.
bool NodeWorker::exchange(Budget& budget) {
  if (!options_.propagation) return lp_.propagate(budget);
  const double cutoff = lattice().tighten_cutoff(context_.goal.cutoff());
  return lp_.sharing().exchange(cutoff < kInfinity ? cutoff - resolution(cutoff) / 2 : cutoff,
                                budget);
}

/// Call with the root's bounds.
bool NodeWorker::should_restart(double share) const {
  if (!options_.restarts || !options_.presolve || nodes_ > kMostNodesBeforeRestart) return false;
  const lp::LinearProgram& program = lp_.model().relaxation;
  const auto fixed =
      std::count_if(lp_.integers().begin(), lp_.integers().end(), [&](Column column) {
        return lp_.domain().is_fixed(column) &&
               program.column_lower[column] < program.column_upper[column];
      });

  return static_cast<double>(fixed) > share * size_of(lp_.integers());
}

Node NodeWorker::child(std::vector<Bound> bounds) {
  return {store_.extend(active_.path(), std::move(bounds)), node_.depth + 1, node_.bound,
          node_.bound};
}

void NodeWorker::branch(Budget& budget) {
  const Brancher::Choice& choice = brancher_.choice();
  for (const Direction direction : {Direction::down, Direction::up}) {
    if (choice.bounds[static_cast<int>(direction)] < kInfinity) continue;
    deduce({rounding_change(choice.fractional, reversed(direction))});
    context_.watch.check(lp_.domain(), "strong branching");
    state_ = State::evaluating;
    return;
  }

  const auto rounded = [&](Direction direction) {
    const Bound change = rounding_change(choice.fractional, direction);
    Node node = child({change});
    node.bound = std::max(node.bound, choice.bounds[static_cast<int>(direction)]);
    node.estimate =
        brancher_.estimate_without_choice() + brancher_.expected_gain(choice.fractional, direction);
    node.origin = {change.z, rounding_distance(choice.fractional, direction), objective_};
    return node;
  };
  // Rounding up tends to decide more columns, so it reaches a solution sooner.
  open_children(rounded(Direction::up), rounded(Direction::down), budget);
  budget.spend(lp_.simplex().column_count() + lp_.simplex().row_count());
}

void NodeWorker::branch_on_split(Budget& budget) {
  Node first = child(split_[0]);
  open_children(std::move(first), child(split_[1]), budget);
}

void NodeWorker::open_children(Node first, Node second, Budget& budget) {
  const std::size_t half = open_bytes() / 2;
  const std::size_t path_bytes = kPathBytes + kPathBytesPerColumn * lp_.model().column_count();
  if (half > path_bytes && half - path_bytes > options_.memory_limit) {
    return abandon();
  }
  if (node_.depth == 0) {
    end_cuts();
    root_stage_ = RootStage::done;
    if (ActiveLazyRows* lazy_rows = lp_.lazy_rows()) {
      lazy_rows->keep_tight(budget);
      root_lazy_rows_ = knowledge_.lazy_rows()->size();
    }
    root_basis_ = lp_.simplex().basis();
  }
  first.basis = second.basis = std::make_shared<lp::StoredBasis>(lp_.simplex().store_basis());
  push(std::move(second));
  push(std::move(first));
  state_ = State::selecting;
}

}  // namespace foothold::mip
