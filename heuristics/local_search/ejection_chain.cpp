#include "local_search/ejection_chain.hpp"

#include "base/work_costs.hpp"

namespace foothold::heuristics {
namespace {

// A chain is given up if it has broken more rows than this for each move that it has left.
constexpr Index kRowsMendedPerMove = 3;

}  // namespace

EjectionChain::EjectionChain(WalkState& state, ObjectiveRow& objective, MoveFinder& finder,
                             Index length, Index samples)
    : state_(state), objective_(objective), finder_(finder), length_(length), samples_(samples) {
  Work longest = 0;
  for (Column j = 0; j < state.column_count(); ++j) {
    longest = std::max<Work>(longest, state.column_entries(j).size());
  }
  moves_.reserve(length);
  trail_.reserve(std::min(state.size(), longest * length));
  damages_.reserve(trail_.capacity());
  candidates_.reserve(samples);
}

void EjectionChain::explore(const ScoredMove& first, CompoundMove& best) {
  const double old_objective = objective_.value;
  double gain = 0;
  for (ScoredMove link = first;;) {
    moves_.push_back(link.move);
    gain += link.gain;
    if (gain > best.gain) {
      best.moves = moves_;
      best.gain = gain;
    }
    if (size_of(moves_) == length_) break;
    try_move(link.move);
    const Row i = next_row(best.gain - gain);
    if (i == kNone) break;
    candidates_.clear();
    finder_.add_tight_moves(i, samples_, candidates_);
    if (candidates_.empty()) break;
    link = candidates_[0];
    for (const ScoredMove& candidate : candidates_) {
      if (finder_.is_better(candidate, link)) link = candidate;
    }
  }

  for (Index k = size_of(trail_) - 1; k >= 0; --k) {
    state_.row(trail_[k].row).activity = trail_[k].activity;
  }
  for (const Move& move : moves_) finder_.hold(move.column, false);
  objective_.value = old_objective;
  moves_.clear();
  trail_.clear();
  damages_.clear();
}

/// Only activities change: the column is held, so nobody reads its value.
void EjectionChain::try_move(Move move) {
  const double step = move.value - state_.value(move.column);
  finder_.hold(move.column, true);
  objective_.value += state_.cost(move.column) * step;
  for (const auto [i, entry] : state_.column_entries(move.column)) {
    WeightedRow& row = state_.row(i);
    trail_.push_back({i, row.activity});
    const double before = row.excess(row.activity);
    row.activity += entry * step;
    if (row.excess(row.activity) > std::max(before, kWalkTolerance)) {
      damages_.push_back({i, row.weight * row.charge(before)});
    }
  }
  state_.spend(work::kVisit + work::kEvaluate +
               work::kTest * state_.column_entries(move.column).size());
}

Row EjectionChain::next_row(double needed) {
  Row worst = kNone;
  double worst_loss = 0;
  double total_loss = 0;
  Index broken = 0;
  for (const auto [i, old_penalty] : damages_) {
    const double loss = state_.row(i).penalty(state_.row(i).activity) - old_penalty;
    if (loss <= 0) continue;
    total_loss += loss;
    ++broken;
    if (loss > worst_loss) {
      worst = i;
      worst_loss = loss;
    }
  }
  state_.spend(work::kUpdate * size_of(damages_));
  const bool is_mendable = broken <= kRowsMendedPerMove * (length_ - size_of(moves_));
  return total_loss > needed && is_mendable ? worst : kNone;
}

}  // namespace foothold::heuristics
