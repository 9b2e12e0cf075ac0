#include "local_search/tabu_walk.hpp"

#include "base/work_costs.hpp"

namespace foothold::heuristics {
namespace {

constexpr double kLeastMoveGain = 1e-6;
// Chains may take this many times the work of drawing the moves.
constexpr Work kChainWork = 8;
// The chance that the least bad chain is made when none gains.
constexpr double kWalkChance = 0.07;
// With fewer violated rows all get heavier, and otherwise only the drawn ones.
constexpr Index kFewRows = 50;
// The objective's weight: at first, its growth at a local minimum that is feasible, its limit, and
// the share of it that counts below the cutoff.
constexpr double kFirstObjectiveWeight = 0.5;
constexpr double kObjectiveGrowth = 1.05;
constexpr double kHeaviestObjective = 1e12;
constexpr double kShareBelowCutoff = 0.1;

}  // namespace

TabuWalk::TabuWalk(const mip::Structure& problem, Random random, TabuOptions options)
    : Walk(problem, random, options.patience),
      options_(options),
      finder_(state_, objective_, random_),
      chain_(state_, objective_, finder_, options.chain, options.samples) {
  drawn_rows_.reserve(options.rows);
  candidates_.reserve(static_cast<std::size_t>(options.rows + 1) * options.samples);
  compound_.moves.reserve(options.chain);
}

void TabuWalk::begin() {
  finder_.lift_bans();
  objective_weight_ = kFirstObjectiveWeight;
}

void TabuWalk::step() {
  finder_.next_step();
  const Work before = state_.work();
  draw_candidates();
  const ScoredMove* best = best_candidate();
  if (best == nullptr) return raise_weights();
  if (best->gain > kLeastMoveGain) return make(best->move);

  compound_.moves.assign(1, best->move);
  compound_.gain = best->gain;
  if (options_.chain > 1) explore_chains(kChainWork * (state_.work() - before));
  if (compound_.gain <= kLeastMoveGain) {
    raise_weights();
    if (!random_.chance(kWalkChance)) return;
  }
  for (const Move& move : compound_.moves) make(move);
}

void TabuWalk::draw_candidates() {
  objective_ = {};
  if (cutoff() < kInfinity) {
    objective_ = {state_.objective(), cutoff(), objective_weight_ / state_.objective_scale(),
                  kShareBelowCutoff};
  }
  const IndexSet& violated = state_.violated();
  drawn_rows_.clear();
  candidates_.clear();
  for (Index k = 0; k < std::min(options_.rows, violated.size()); ++k) {
    drawn_rows_.push_back(violated.size() <= options_.rows ? violated[k] : violated.draw(random_));
    finder_.add_tight_moves(drawn_rows_.back(), options_.samples, candidates_);
  }
  if (state_.objective() > cutoff()) finder_.add_objective_moves(options_.samples, candidates_);
  state_.spend(work::kVisit * options_.rows);
}

/// At a solution, a gain that keeps it one goes first. Null if there is no candidate.
const ScoredMove* TabuWalk::best_candidate() const {
  const ScoredMove* best = nullptr;
  const ScoredMove* best_lift = nullptr;
  for (const ScoredMove& candidate : candidates_) {
    if (best == nullptr || finder_.is_better(candidate, *best)) best = &candidate;
    if (state_.violated().empty() && candidate.worst_loss == 0 && candidate.gain > kLeastMoveGain &&
        (best_lift == nullptr || finder_.is_better(candidate, *best_lift))) {
      best_lift = &candidate;
    }
  }
  return best_lift != nullptr ? best_lift : best;
}

/// Candidates are taken in the order of their gain if their worst row were mended for free.
void TabuWalk::explore_chains(Work work) {
  const Work end = state_.work() + work;
  while (!candidates_.empty() && compound_.gain <= kLeastMoveGain && state_.work() < end) {
    const auto next = std::ranges::max_element(candidates_, {}, [](const ScoredMove& candidate) {
      return candidate.gain + candidate.worst_loss;
    });
    state_.spend(size_of(candidates_));
    chain_.explore(*next, compound_);
    *next = candidates_.back();
    candidates_.pop_back();
  }
}

void TabuWalk::raise_weights() {
  const IndexSet& violated = state_.violated();
  if (violated.size() < kFewRows) {
    for (const Row i : violated) state_.row(i).weight += 1;
    state_.spend(violated.size());
  } else {
    for (const Row i : drawn_rows_) state_.row(i).weight += 1;
  }
  if (violated.empty() && cutoff() < kInfinity) {
    objective_weight_ = std::min(objective_weight_ * kObjectiveGrowth, kHeaviestObjective);
  }
}

void TabuWalk::make(Move move) {
  finder_.note_move(move);
  apply(move);
}

}  // namespace foothold::heuristics
