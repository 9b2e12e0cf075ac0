// What a NodeWorker does with a node. The root's extra work is in node_worker_root.cpp, nodes
// without a fractional column in node_worker_leaves.cpp, lazy rows in node_worker_lazy_rows.cpp,
// and which node comes next in node_worker_selection.cpp.
#include "tree/node_worker.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "base/work_costs.hpp"
#include "model/tolerances.hpp"

namespace foothold::mip {
namespace {

/// Probing may use this much work for each unit spent on nodes, beyond a start-up allowance.
constexpr double kProbeShare = 0.5;
constexpr Work kProbeAllowance = 30'000'000;
constexpr std::int64_t kFewestProbePivots = 10;
constexpr std::int64_t kMostProbePivots = 60;

/// Dives below the root may use this share of the work spent on nodes.
constexpr double kDiveShare = 0.05;
/// One dive may use the most of: a share of the work spent on nodes (all of it at the root), an
/// amount for each matrix entry, and a fixed amount.
constexpr double kOneDiveShare = 0.1;
constexpr Work kDiveWorkPerEntry = 500;
constexpr Index kDiveDeadEnds = 5;
constexpr Work kLeastDiveAllowance = 10'000'000;

/// No bound is deduced that is further than this from the other.
constexpr double kMostSteps = 1e9;

}  // namespace

NodeWorker::NodeWorker(Knowledge& knowledge, NodeStore& store, SearchContext& context,
                       lp::Simplex simplex, PointSink sink)
    : context_(context),
      options_(context.options),
      knowledge_(knowledge),
      store_(store),
      lp_(knowledge, options_, std::move(simplex)),
      pseudocosts_(*knowledge.pseudocosts()),
      rounder_(lp_, std::move(sink)),
      brancher_(lp_, pseudocosts_, rounder_, options_),
      diver_(lp_, rounder_, Random(options_.seed)),
      active_(lp_) {}

void NodeWorker::step(Budget& budget) {
  const Work start = budget.spent();
  Work* account = &node_work_;
  switch (state_) {
    case State::idle:
    case State::selecting: select(budget); break;
    case State::evaluating: evaluate(budget); break;
    case State::cutting: cut(budget); break;
    case State::diving:
      account = &dive_work_;
      dive(budget);
      break;
    case State::branching:
      account = &probe_work_;
      if (brancher_.resume(budget)) branch(budget);
      break;
    default: break;
  }
  *account += budget.spent() - start;
}

double NodeWorker::bound() const {
  const bool has_node = state_ != State::selecting && state_ != State::idle;
  const double open =
      std::min({has_node ? node_.bound : kInfinity, open_bound(), abandoned_bound_});
  return std::min(lattice().round_up(open), ceiling());
}

lp::Basis NodeWorker::root_basis() const {
  lp::Basis basis = root_basis_.columns.empty() ? lp_.simplex().basis() : root_basis_;
  const auto first = basis.rows.begin() + lp_.model().row_count();
  basis.rows.erase(first, first + size_of(lp_.model().indicators));
  return basis;
}

void NodeWorker::publish_proofs() {
  Lesson lesson;
  lp_.domain().recall(lesson);
  lp_.sharing().publish(std::move(lesson));
}

/// False if the node is now cut off.
bool NodeWorker::update_cutoff() {
  lp_.domain().set_cutoff(lattice().tighten_cutoff(context_.goal.cutoff()));
  context_.watch.set_cutoff(lp_.cutoff());
  return node_.bound <= lp_.cutoff();
}

void NodeWorker::evaluate(Budget& budget) {
  if (!update_cutoff()) return prune("bound");
  if (!(node_.depth == 0 ? exchange(budget) : lp_.propagate(budget))) {
    learn_from_origin(std::nullopt);
    return prune("propagation");
  }
  context_.watch.check(lp_.domain(), "propagation");

  const std::int64_t pivots = iterations();
  lp_.solve(budget);
  const lp::Status status = is_refining_ ? lp_.refine(budget) : lp_.confirm(budget);
  if (node_.depth > 0) node_pivots_ += iterations() - pivots;
  switch (status) {
    case lp::Status::optimal: return handle_optimum(budget);
    case lp::Status::unbounded: return handle_unbounded(budget);
    case lp::Status::failed: return handle_failure(budget);
    case lp::Status::interrupted: return;
    case lp::Status::cut_off:
    case lp::Status::infeasible:
      learn_from_origin(status == lp::Status::cut_off ? std::optional(lp_.cutoff()) : std::nullopt);
      if (node_.depth > 0) lp_.learn_proof(status, budget);
      return prune("LP");
  }
}

/// Updates the pseudocosts from the node's first result: its objective, or none if it is
/// infeasible.
void NodeWorker::learn_from_origin(std::optional<double> objective) {
  const Origin origin = std::exchange(node_.origin, {});
  if (origin.raised == kNone) return;
  if (objective) {
    pseudocosts_.record(origin.raised, (*objective - origin.parent_objective) / origin.distance);
  }
  if (!objective || *objective >= lp_.cutoff()) {
    pseudocosts_.record_dead_end(origin.raised);
  }
}

void NodeWorker::handle_optimum(Budget& budget) {
  objective_ = lp_.simplex().objective();
  node_.bound = std::max(node_.bound, lp_.proof().bound);
  context_.watch.check_bound(node_.bound);
  learn_from_origin(objective_);
  if (add_lazy_rows(budget)) return;
  if (lp_.fractional().empty()) return handle_integral(budget);

  if (options_.rounding) rounder_.round(budget);
  if (!update_cutoff()) return prune("bound");
  if (add_callers_cuts(budget)) return;
  if (node_.depth == 0 && root_stage_ == RootStage::second_dive) {
    lp_.sharing().publish(lp_.learn_root_duals(lp_.proof().multipliers, budget));
  }
  if ((node_.depth > 0 || root_stage_ >= RootStage::second_dive) && context_.node_point.empty()) {
    context_.node_point.assign(lp_.simplex().values().begin(), lp_.simplex().values().end());
  }
  if (!fix_by_reduced_costs(budget)) return;
  if (node_.depth == 0 ? start_root_work(budget) : start_dive()) return;

  const bool may_probe = probe_work_ < kProbeAllowance + kProbeShare * node_work_;
  const std::int64_t pivots = node_.depth == 0 ? kMostProbePivots
                                               : std::clamp(2 * node_pivots_ / nodes_,
                                                            kFewestProbePivots, kMostProbePivots);
  brancher_.start(objective_, may_probe ? pivots : 0, budget);
  state_ = State::branching;
}

void NodeWorker::handle_unbounded(Budget& budget) {
  node_.origin = {};
  node_.bound = -kInfinity;
  const std::span<const double> ray = lp_.simplex().unbounded_ray();
  if (split_disjunction_on_ray(lp_.model(), lp_.domain(), ray, split_))
    return branch_on_split(budget);
  state_ = State::unbounded_node;
}

void NodeWorker::skip_node(bool proved_empty) {
  if (proved_empty) return prune("unbounded node");
  abandon();
}

/// The node's proof gives objective ≥ bound + slope·(x − b) for an integer x with the bound b, so x
/// can move by at most (cutoff − bound) / |slope|. False if the LP's point does not survive the
/// consequences, so that the node needs another look.
bool NodeWorker::fix_by_reduced_costs(Budget& budget) {
  const Domain& domain = lp_.domain();
  if (options_.reduced_cost_fixing && lp_.cutoff() < kInfinity) {
    const lp::Proof proof = lp_.proof();
    const double room = lp_.cutoff() - proof.bound + resolution(lp_.cutoff());
    std::vector<Bound> bounds;
    for (const Column column : lp_.integers()) {
      const double slope = proof.slopes[column];
      const double range = domain.upper(column) - domain.lower(column);
      if (std::abs(slope) * std::min(range, kMostSteps) <= room) continue;
      const double steps = std::floor(room / std::abs(slope) + kIntegralityTolerance);
      if (steps >= range) continue;
      const SignedColumn z = signed_column(column, slope < 0);
      bounds.push_back({opposite(z), -domain.bound(z) - steps});
    }
    deduce(std::move(bounds));
    budget.spend(work::kUpdate * size_of(lp_.integers()));
    context_.watch.check(domain, "reduced-cost fixing");
  }
  const auto is_inside = [&](Fractional fractional) {
    return fractional.value > domain.lower(fractional.column) &&
           fractional.value < domain.upper(fractional.column);
  };
  return lp_.propagate(budget) &&
         std::all_of(lp_.fractional().begin(), lp_.fractional().end(), is_inside);
}

bool NodeWorker::start_dive() {
  if (!options_.diving) return false;
  const bool is_due = plunge_nodes_ == 0 && dive_work_ < kDiveShare * node_work_;
  if (node_.depth > 0 && !is_due) return false;
  const auto share = static_cast<Work>((node_.depth > 0 ? kOneDiveShare : 1) * node_work_);
  const Work limit =
      std::max({share, kDiveWorkPerEntry * lp_.structure().rows().nonzeros(), kLeastDiveAllowance});
  constexpr std::array kRules{vector_length_rule, coefficient_rule, upward_rule};
  lp_.checkpoint();
  diver_.start({.rule = kRules[dives_++ % kRules.size()],
                .facts = {&lp_.domain().system()},
                .work = limit / 2,
                .work_limit = limit,
                .dead_ends = kDiveDeadEnds});
  state_ = State::diving;
  return true;
}

void NodeWorker::dive(Budget& budget) {
  const Diver::Event event = diver_.resume(budget);
  if (event == Diver::Event::paused || event == Diver::Event::fractional) return;
  lp_.roll_back();
  state_ = State::evaluating;
  if (event == Diver::Event::refuted) prune("dive");
}

/// Applies bounds that propagation could not find again.
void NodeWorker::deduce(std::vector<Bound> bounds) {
  if (node_.depth == 0) {
    for (const Bound bound : bounds) lp_.domain().tighten(bound, {Reason::Kind::earlier});
  } else if (!bounds.empty()) {
    active_.move_to(store_.extend(active_.path(), std::move(bounds)));
  }
}

void NodeWorker::prune(std::string_view reason) {
  context_.watch.check_pruning(reason);
  state_ = State::selecting;
}

void NodeWorker::abandon() {
  abandoned_bound_ = std::min(abandoned_bound_, node_.bound);
  state_ = State::selecting;
}

}  // namespace foothold::mip
