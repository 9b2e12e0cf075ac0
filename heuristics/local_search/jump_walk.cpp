#include "local_search/jump_walk.hpp"

#include "base/work_costs.hpp"

namespace foothold::heuristics {
namespace {

// Smaller gains may be rounding errors of the updated scores.
constexpr double kLeastJumpGain = 1e-6;
// In units of the objective's scale: the weight with which it starts, and its growth at a local
// minimum that is feasible.
constexpr double kFirstCostWeight = 0.1;
constexpr double kCostWeightGrowth = 1.3;
constexpr double kLargestCostWeight = 1e9;
// Gains within this share of each other count as about the same.
constexpr double kTieShare = 0.01;

}  // namespace

JumpWalk::JumpWalk(const mip::Structure& problem, Random random, JumpOptions options)
    : Walk(problem, random, options.patience),
      options_(options),
      jump_value_(state_),
      jumps_(state_.column_count()),
      targets_(state_.column_count()),
      is_stale_(state_.column_count()),
      reaches_(state_.row_count()),
      promising_(state_.column_count()) {
  const lp::LinearProgram& program = problem.model().relaxation;
  Index longest = 0;
  for (Column j = 0; j < state_.column_count(); ++j) {
    const double range = program.column_upper[j] - program.column_lower[j];
    for (const auto [i, entry] : program.columns[j]) {
      if (entry != 0) reaches_[i] = std::max(reaches_[i], std::abs(entry) * range);
    }
    longest = std::max(longest, program.columns[j].size());
  }
  old_activities_.resize(longest);
  state_.spend(state_.size());
}

void JumpWalk::begin() {
  objective_weight_ = 0;
  promising_.clear();
  for (Column j = 0; j < state_.column_count(); ++j) refresh(j);
}

void JumpWalk::step() {
  const Column j = choose();
  j == kNone ? raise_weights() : jump(j);
}

/// The best of a sample of the columns that gain; kNone if there is none.
Column JumpWalk::choose() {
  Column best = kNone;
  double best_merit = -kInfinity;
  for (Index drawn = 0; drawn < std::min(options_.samples, promising_.size());) {
    const Column j =
        promising_.size() <= options_.samples ? promising_[drawn] : promising_.draw(random_);
    state_.spend(work::kEvaluate);
    if (is_stale_[j] != 0) refresh(j);
    if (gain(j) <= kLeastJumpGain) {
      promising_.erase(j);
      continue;
    }
    ++drawn;
    // Among jumps that gain about the same, the cheaper one leads to a better first solution.
    const double price = state_.cost(j) * jumps_[j].step / state_.objective_scale();
    const double merit = gain(j) * (1 - kTieShare * price / (1 + std::abs(price)));
    if (merit > best_merit) {
      best = j;
      best_merit = merit;
    }
  }
  return best;
}

void JumpWalk::refresh(Column j) {
  Jump& jump = jumps_[j];
  if (state_.is_binary(j)) {
    jump = {state_.flip(j).value - state_.value(j), 0};
    for (const auto [i, entry] : state_.column_entries(j)) {
      const WeightedRow& row = state_.row(i);
      jump.score += row.penalty(row.activity) - row.penalty(row.activity + entry * jump.step);
    }
    state_.spend(work::kEvaluate + work::kUpdate * state_.column_entries(j).size());
  } else {
    const double price = objective_weight_ * state_.cost(j);
    const auto [value, gain] = jump_value_.find(state_, j, price);
    targets_[j] = value;
    jump.step = value - state_.value(j);
    jump.score = gain + price * jump.step;
    is_stale_[j] = 0;
  }
  if (gain(j) > kLeastJumpGain) promising_.insert(j);
}

void JumpWalk::jump(Column j) {
  const SparseView entries = state_.column_entries(j);
  for (Index k = 0; k < entries.size(); ++k) {
    old_activities_[k] = state_.row(entries.indices[k]).activity;
  }
  apply(state_.is_binary(j) ? state_.flip(j) : Move{j, targets_[j]});
  for (Index k = 0; k < entries.size(); ++k) update_scores(entries.indices[k], old_activities_[k]);
  refresh(j);
}

void JumpWalk::update_scores(Row i, double old_activity) {
  const WeightedRow row = state_.row(i);
  if (std::max(row.excess(old_activity), row.excess(row.activity)) <= -reaches_[i]) return;
  const double rise = row.penalty(row.activity) - row.penalty(old_activity);
  for (const auto [j, entry] : state_.row_entries(i)) {
    if (state_.is_binary(j)) {
      const double change = entry * jumps_[j].step;
      const double more =
          rise - row.penalty(row.activity + change) + row.penalty(old_activity + change);
      jumps_[j].score += more;
      if (more > 0 && gain(j) > kLeastJumpGain) promising_.insert(j);
    } else {
      is_stale_[j] = 1;
      promising_.insert(j);
    }
  }
  state_.spend(work::kEvaluate + work::kUpdate * state_.row_entries(i).size());
}

void JumpWalk::raise_weights() {
  state_.spend(work::kVisit);
  if (state_.violated().empty()) {
    const double scale = state_.objective_scale();
    objective_weight_ = std::clamp(kCostWeightGrowth * objective_weight_, kFirstCostWeight / scale,
                                   kLargestCostWeight / scale);
    for (const Column j : state_.improvable()) {
      is_stale_[j] = state_.is_binary(j) ? 0 : 1;
      promising_.insert(j);
    }
    state_.spend(work::kTest * Work{state_.improvable().size()});
  }
  for (const Row i : state_.violated()) {
    WeightedRow& row = state_.row(i);
    const float old_weight = row.weight;
    row.weight += 1;
    const double added = double{row.weight} - old_weight;
    const double charge = row.charge(row.excess(row.activity));
    for (const auto [j, entry] : state_.row_entries(i)) {
      if (state_.is_binary(j)) {
        const double after = row.charge(row.excess(row.activity + entry * jumps_[j].step));
        jumps_[j].score += added * (charge - after);
        if (gain(j) > kLeastJumpGain) promising_.insert(j);
      } else {
        is_stale_[j] = 1;
        promising_.insert(j);
      }
    }
    state_.spend(work::kEvaluate + work::kUpdate * state_.row_entries(i).size());
  }
}

}  // namespace foothold::heuristics
