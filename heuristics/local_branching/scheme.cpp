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
  options.gap = context.pool.gap();
  options.seed = context.options.seed;
  // The trees' bounds count as proofs, so they must not use presolve where that is off.
  options.presolve = context.problem.is_presolved();
  return options;
}

BranchingScheme::BranchingScheme(const mip::Model& model, const SchemeOptions& options,
                                 Acceptor acceptor, Radius radius)
    : model_(model),
      options_(options),
      acceptor_(std::move(acceptor)),
      first_radius_(std::move(radius)),
      columns_(integer_columns(model, 1)) {
  if (options.general_integers || columns_.empty()) columns_ = integer_columns(model, kInfinity);
}

std::int64_t BranchingScheme::iterations() const {
  return iterations_ + (tree_ ? tree_->statistics().iterations : 0);
}

void BranchingScheme::recenter(std::span<const double> point, double objective) {
  center_objective_ = objective;
  if (move_ == Move::finish && tree_) return tree_->report_incumbent(objective);
  close();
  center_.assign(point.begin(), point.end());
  center_bound_.reset();
  radius_ = std::max(options_.radius, first_radius_ ? first_radius_(center_) : 0);
  radius_step_ = std::ceil(radius_ / 2);
  failed_last_ = false;
  move_ = Move::refine;
}

void BranchingScheme::step(Budget& budget) {
  if (!tree_) open(budget);
  Budget slice = budget.slice(work_left_);
  tree_budget_ = &slice;
  const mip::TreeStatus status = tree_->run(slice);
  tree_budget_ = nullptr;
  work_left_ -= slice.spent();
  if (status == mip::TreeStatus::interrupted && work_left_ > 0) return;

  Outcome outcome = outcome_of(status);
  close();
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
  mip::SubMip sub_mip = neighborhood().within(move_ == Move::refine ? 0 : radius_);
  sub_mip.rows.insert(sub_mip.rows.end(), exclusions_.begin(), exclusions_.end());
  sub_mip.options.gap = options_.gap;
  sub_mip.options.presolve = options_.presolve;
  sub_mip.options.seed = options_.seed + static_cast<std::uint64_t>(neighborhoods_);
  if (move_ == Move::diversify) sub_mip.options.solution_limit = 1;
  if (is_pulled()) pull_to_center(sub_mip);
  searched_ = mip::build_sub_mip(model_, sub_mip);
  budget.spend(size_of_model(searched_));

  tree_.emplace(searched_, sub_mip.options, [this](std::span<const double> point) {
    return acceptor_(point.first(model_.column_count()), *tree_budget_);
  });
  if (move_ != Move::diversify && !is_pulled() && center_objective_ < kInfinity) {
    tree_->report_incumbent(center_objective_);
  }
  const bool limited = move_ == Move::refine || move_ == Move::improve;
  work_left_ = limited ? static_cast<Work>(options_.neighborhood_work) : kUnlimitedWork;
  if (move_ != Move::refine) ++neighborhoods_;
}

bool BranchingScheme::is_pulled() const {
  return options_.pull > 0 && (move_ == Move::improve || move_ == Move::diversify);
}

/// The tree's objective is no longer the model's, so a row stands in for the cutoff.
void BranchingScheme::pull_to_center(mip::SubMip& sub_mip) const {
  const lp::LinearProgram& program = model_.relaxation;
  mip::SubMip::ExtraRow gain{.entries = {}, .upper = std::rint(center_objective_) - 1};
  sub_mip.cost = program.cost;
  for (Column j = 0; j < model_.column_count(); ++j) {
    if (program.cost[j] != 0) {
      gain.entries.add(j, program.cost[j]);
    } else if (model_.is_integer(j)) {
      const double value = std::rint(center_[j]);
      if (value <= program.column_lower[j]) sub_mip.cost[j] = options_.pull;
      if (value >= program.column_upper[j]) sub_mip.cost[j] = -options_.pull;
    }
  }
  if (move_ == Move::improve && gain.upper < kInfinity) sub_mip.rows.push_back(std::move(gain));
  sub_mip.options.solution_limit = 1;
}

BranchingScheme::Outcome BranchingScheme::outcome_of(mip::TreeStatus status) const {
  const bool empty = status == mip::TreeStatus::infeasible;
  const std::span<const double> found = tree_->best_point();
  Outcome outcome{.complete = status != mip::TreeStatus::interrupted &&
                              status != mip::TreeStatus::solution_limit,
                  .bound = empty ? kInfinity : tree_->bound(),
                  .objective = tree_->objective(),
                  .point = {found.begin(), found.end()}};
  if (!found.empty()) outcome.point.resize(model_.column_count());
  if (is_pulled()) {
    outcome.complete = empty;
    if (move_ == Move::improve) outcome.bound = center_objective_;
    if (!found.empty()) outcome.objective = model_.relaxation.objective(outcome.point);
  }
  return outcome;
}

void BranchingScheme::close() {
  iterations_ = iterations();
  tree_.reset();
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
  std::optional<mip::SubMip::ExtraRow> row = around.beyond(radius);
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
