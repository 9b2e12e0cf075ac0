// How a Search makes nodes and chooses the next one.
#include <algorithm>
#include <utility>

#include "tree/search.hpp"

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

constexpr Work kWorkPerNode = 200;

}  // namespace

void Search::select(Budget& budget) {
  if (context_.statistics.nodes > kExactNodes) context_.goal.spend_gap();
  update_cutoff();
  if (lp_.cutoff() < pruned_cutoff_ && !open_.empty()) {
    pruned_cutoff_ = lp_.cutoff();
    open_.prune(pruned_cutoff_);
    if (!visit_root(budget)) open_.clear();
    if (!open_.empty() && should_restart(kTreeRestartShare)) {
      node_.bound = kInfinity;
      state_ = State::wants_restart;
      return;
    }
  }
  if (open_.empty()) {
    state_ = State::exhausted;
    return;
  }

  node_ = take_node();
  paths_.activate(node_.path);
  // Within a plunge, the present factors are worth more than the parent's basis.
  if (plunge_nodes_ == 0 && !node_.basis.empty()) {
    node_.basis.unpack(basis_);
    lp_.simplex().set_basis(basis_);
  }
  budget.spend(kWorkPerNode);
  context_.watch.enter(lp_.domain());
  ++nodes_;
  ++context_.statistics.nodes;
  retried_ = is_refining_ = false;
  state_ = State::evaluating;
}

bool Search::continues_plunge(const Node& node) const {
  if (open_.bytes() >= options_.memory_limit) return true;
  if (!options_.plunging || plunge_nodes_ > kPlungeNodes + size_of(lp_.integers())) return false;
  const double least = open_.bound();
  if (lp_.cutoff() == kInfinity || least == -kInfinity) return true;
  return node.bound - least <= kPlungeShare * (lp_.cutoff() - least);
}

Node Search::take_node() {
  if (open_.newest() != nullptr && continues_plunge(*open_.newest())) {
    ++plunge_nodes_;
    return open_.pop_newest();
  }
  open_.shelve();
  plunge_nodes_ = 0;
  const bool by_estimate = options_.plunging && ++plunges_ % kBestBoundPeriod != 0;
  return by_estimate ? open_.pop_best_estimate() : open_.pop_best_bound();
}

/// Draws the global consequences of a new cutoff. False if no solution is left.
bool Search::visit_root(Budget& budget) {
  paths_.retreat_towards(Paths::kRoot);
  context_.watch.enter(lp_.domain());
  const bool feasible = lp_.propagate(budget);
  context_.watch.check(lp_.domain(), "global fixing");
  lp_.make_bounds_global();
  return feasible;
}

/// Call with the root's bounds.
bool Search::should_restart(double share) const {
  if (!options_.restarts || !options_.presolve || nodes_ > kMostNodesBeforeRestart) return false;
  const lp::LinearProgram& program = lp_.model().relaxation;
  const auto fixed =
      std::count_if(lp_.integers().begin(), lp_.integers().end(), [&](Column column) {
        return lp_.domain().is_fixed(column) &&
               program.column_lower[column] < program.column_upper[column];
      });

  return static_cast<double>(fixed) > share * size_of(lp_.integers());
}

Node Search::child(std::span<const BoundChange> changes) {
  Node node{paths_.share_active(), node_.depth + 1, node_.bound, node_.bound};
  for (const BoundChange change : changes) node.path = paths_.extend(node.path, change);
  return node;
}

void Search::branch(Budget& budget) {
  const Brancher::Choice& choice = brancher_.choice();
  for (const Direction direction : {Direction::down, Direction::up}) {
    if (choice.bounds[static_cast<int>(direction)] < kInfinity) continue;
    deduce(rounding_change(choice.fractional, reversed(direction)));
    context_.watch.check(lp_.domain(), "strong branching");
    state_ = State::evaluating;
    return;
  }

  const auto rounded = [&](Direction direction) {
    const BoundChange change = rounding_change(choice.fractional, direction);
    Node node = child({&change, 1});
    node.bound = std::max(node.bound, choice.bounds[static_cast<int>(direction)]);
    node.estimate =
        brancher_.estimate_without_choice() + brancher_.expected_gain(choice.fractional, direction);
    node.origin = {change.column, direction, rounding_distance(choice.fractional, direction),
                   objective_};
    return node;
  };
  // Rounding up tends to decide more columns, so it reaches a solution sooner.
  open_children(rounded(Direction::up), rounded(Direction::down));
  budget.spend(lp_.simplex().column_count() + lp_.simplex().row_count());
}

void Search::branch_on_split() {
  Node first = child(split_[0]);
  open_children(std::move(first), child(split_[1]));
}

void Search::open_children(Node first, Node second) {
  const std::size_t half = open_.bytes() / 2;
  const std::size_t path_bytes = kPathBytes + kPathBytesPerColumn * lp_.model().column_count();
  if (half > path_bytes && half - path_bytes > options_.memory_limit) {
    paths_.release(first.path);
    paths_.release(second.path);
    return abandon();
  }
  basis_ = lp_.simplex().basis();
  if (node_.depth == 0) {
    end_cuts();
    root_stage_ = RootStage::done;
    root_basis_ = basis_;
    lp_.make_bounds_global();
  }
  second.basis = PackedBasis(basis_);
  first.basis = second.basis;
  open_.push(std::move(second));
  open_.push(std::move(first));
  state_ = State::selecting;
}

}  // namespace foothold::mip
