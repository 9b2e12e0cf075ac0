#include "local_branching/scheme.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "search/integer_columns.hpp"

namespace foothold::heuristics {
namespace {

// The paper gives a neighbourhood 30 s of 1,800.
constexpr Work kNeighborhoodsPerWorkLimit = 60;
// A tree that cannot solve its relaxation a few times over finds nothing.
constexpr Work kRelaxationsPerNeighborhood = 5;

}  // namespace

void declare(OptionTable& table, SchemeOptions& options) {
  table.add_choice("form", options.form, {"symmetric", "asymmetric"},
                   "The distance counts all flips, or only those from one to zero.");
  table.add_integer("radius", options.radius, 1, 1'000'000,
                    "The size k of the first neighbourhood around a centre.");
  table.add_switch("general-integers", options.general_integers,
                   "The distance counts general integers even if there are binaries.");
  table.add_number("neighborhood-work", options.neighborhood_work, 1, 1e15,
                   "The work limit of one neighbourhood.");
  table.add_integer("diversifications", options.diversifications, 0, 1'000'000,
                    "After this many moves to a worse centre, one tree searches all that is left.");
}

SchemeOptions fitted(SchemeOptions options, const Context& context) {
  const Work usual = std::min(static_cast<Work>(options.neighborhood_work),
                              context.work_limit / kNeighborhoodsPerWorkLimit);
  options.neighborhood_work =
      static_cast<double>(std::max(usual, kRelaxationsPerNeighborhood * context.relaxation.work()));
  options.tree = context.tree_options(/*proves=*/true);
  return options;
}

BranchingScheme::BranchingScheme(const mip::Model& model, const SchemeOptions& options,
                                 mip::PointAcceptor acceptor, Radius radius,
                                 const mip::Knowledge* known)
    : model_(model),
      options_(options),
      first_radius_(std::move(radius)),
      columns_(integer_columns(model, 1)),
      search_(model, known, std::move(acceptor)) {
  if (options.general_integers || columns_.empty()) columns_ = integer_columns(model, kInfinity);
}

void BranchingScheme::recenter(std::span<const double> point, double objective) {
  center_objective_ = objective;
  if (move_ == Move::finish && search_.is_running()) {
    return search_.tree().report_incumbent(objective);
  }
  search_.stop();
  center_.assign(point.begin(), point.end());
  center_bound_.reset();
  radius_ = std::max(options_.radius, first_radius_ ? first_radius_(center_) : 0);
  radius_step_ = std::ceil(radius_ / 2);
  failed_last_ = false;
  move_ = Move::refine;
}

void BranchingScheme::step(Budget& budget) {
  if (!search_.is_running()) open(budget);
  std::optional<mip::SubMip::Result> result = search_.run(budget);
  if (!result) return;
  const mip::TreeStatus status = result->status;
  Outcome outcome = outcome_of(std::move(*result));
  if (status == mip::TreeStatus::unbounded) {
    state_ = State::unbounded;
  } else if (move_ == Move::refine) {
    after_refining(std::move(outcome));
  } else if (outcome.complete) {
    after_complete_search(outcome);
  } else {
    after_partial_search(outcome);
  }
}

Neighborhood BranchingScheme::neighborhood() const {
  return {model_, columns_, center_,
          move_ == Move::refine ? DistanceForm::symmetric : options_.form};
}

void BranchingScheme::open(Budget& budget) {
  mip::ModelChanges changes = neighborhood().within(move_ == Move::refine ? 0 : radius_);
  changes.rows.insert(changes.rows.end(), exclusions_.begin(), exclusions_.end());
  mip::TreeOptions tree = options_.tree;
  tree.seed += static_cast<std::uint64_t>(neighborhoods_);
  if (move_ == Move::diversify || is_pulled()) tree.solution_limit = 1;
  if (is_pulled()) pull_to_center(changes);
  const bool limited = move_ == Move::refine || move_ == Move::improve;
  search_.start(std::move(changes), tree, budget,
                limited ? static_cast<Work>(options_.neighborhood_work) : kUnlimitedWork);
  if (move_ != Move::diversify && !is_pulled()) search_.tree().report_incumbent(center_objective_);
  if (move_ != Move::refine) ++neighborhoods_;
}

bool BranchingScheme::is_pulled() const {
  return options_.pull > 0 && (move_ == Move::improve || move_ == Move::diversify);
}

/// The tree's objective is no longer the model's, so a row stands in for the cutoff.
void BranchingScheme::pull_to_center(mip::ModelChanges& changes) const {
  const lp::LinearProgram& program = model_.relaxation;
  mip::SparseRow gain;
  constexpr double kLeastGainShare = 1e-5;  // With weights that are not whole.
  const bool is_whole =
      std::ranges::all_of(program.cost, [](double cost) { return cost == std::rint(cost); });
  gain.sides.upper =
      is_whole ? std::rint(center_objective_) - 1 : (1 - kLeastGainShare) * center_objective_;
  changes.cost = program.cost;
  for (Column j = 0; j < model_.column_count(); ++j) {
    if (program.cost[j] != 0) {
      gain.entries.add(j, program.cost[j]);
    } else if (model_.is_integer(j)) {
      const double value = std::rint(center_[j]);
      if (value <= program.column_lower[j]) changes.cost[j] = options_.pull;
      if (value >= program.column_upper[j]) changes.cost[j] = -options_.pull;
    }
  }
  if (move_ == Move::improve && gain.sides.upper < kInfinity)
    changes.rows.push_back(std::move(gain));
}

BranchingScheme::Outcome BranchingScheme::outcome_of(mip::SubMip::Result result) const {
  const bool empty = result.status == mip::TreeStatus::infeasible;
  Outcome outcome{.complete = result.status != mip::TreeStatus::interrupted &&
                              result.status != mip::TreeStatus::solution_limit,
                  .bound = empty ? kInfinity : result.bound,
                  .objective = result.objective,
                  .point = std::move(result.point)};
  if (is_pulled()) {
    outcome.complete = empty;
    if (move_ == Move::improve) outcome.bound = center_objective_;
    if (!outcome.point.empty()) outcome.objective = model_.relaxation.objective(outcome.point);
  }
  return outcome;
}

void BranchingScheme::after_refining(Outcome outcome) {
  if (!outcome.point.empty()) {
    center_ = std::move(outcome.point);
    center_objective_ = outcome.objective;
  }
  if (outcome.complete) center_bound_ = outcome.bound;
  move_ = Move::improve;
}

void BranchingScheme::after_complete_search(const Outcome& outcome) {
  const Neighborhood around = neighborhood();
  if (radius_ >= around.reach()) {
    excluded_bound_ = std::min(excluded_bound_, outcome.bound);
    state_ = State::exhausted;
    return;
  }
  exclude(around, radius_, outcome.bound);
  if (outcome.point.empty()) return widen();
  recenter(outcome.point, outcome.objective);
  // The best of a whole neighbourhood needs no refining.
  center_bound_ = outcome.bound;
  move_ = Move::improve;
}

void BranchingScheme::after_partial_search(const Outcome& outcome) {
  if (!outcome.point.empty()) {
    if (move_ == Move::improve) exclude_center();
    recenter(outcome.point, outcome.objective);
  } else if (failed_last_) {
    exclude_center();
    widen();
  } else {
    radius_ = std::max(1.0, radius_ - radius_step_);
    failed_last_ = true;
  }
}

/// The second failure in a row also gives up the cutoff.
void BranchingScheme::widen() {
  radius_ += radius_step_;
  if (!std::exchange(failed_last_, true)) return;
  move_ = diversifications_++ < options_.diversifications ? Move::diversify : Move::finish;
  if (move_ == Move::finish) radius_ = kInfinity;
}

void BranchingScheme::exclude(const Neighborhood& around, double radius, double bound) {
  std::optional<mip::SparseRow> row = around.beyond(radius);
  if (!row) return;
  exclusions_.push_back(std::move(*row));
  excluded_bound_ = std::min(excluded_bound_, bound);
}

/// Always in the symmetric form: the other would exclude every superset of the centre's ones.
void BranchingScheme::exclude_center() {
  if (!center_bound_) return;
  exclude({model_, columns_, center_, DistanceForm::symmetric}, 0, *center_bound_);
  center_bound_.reset();
}

}  // namespace foothold::heuristics
