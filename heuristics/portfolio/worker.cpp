#include "portfolio/worker.hpp"

#include <algorithm>

#include "base/work_costs.hpp"
#include "search/work_rate.hpp"

namespace foothold::heuristics {
namespace {

// A turn is a share of the work so far, so that no delay is long against the time that has passed;
// but it outweighs the few passes over the model that pausing costs.
constexpr Work kTurnsPerPast = 30;
constexpr Work kShortestTurn = 50'000;
constexpr Work kLeastPassesPerTurn = 5;
constexpr Work kLongestTurn = 20'000'000;
// A relaxation is slow once it has cost this many passes over the model.
constexpr Work kPassesOfSlowRelaxation = 300;
// A head start lasts for a few roundings; for a member that solves LPs, for the longer of these.
constexpr Work kPassesOfRounding = 50;
constexpr Work kPassesOfFirstDives = 400;
constexpr Work kRelaxationsOfFirstDives = 2;
// A member that solves LPs sets up its copies of the model in one step: 50 passes for the tree, and
// more in time, since all its memory is fresh. So none begins this close to the deadline.
constexpr Work kPassesOfSetUp = 150;

// Such a member holds some 350 bytes for each row and column. From this many on, and once there is
// a solution, a worker keeps one at a time: one with a head start while that lasts, and then the
// tree.
constexpr Index kVariablesOfLargeProblem = 300'000;

/// reward = (rise of the dual bound) / gap. It is linear, since the bound rises in every turn.
double reward_for_bound(double before, const SolutionPool& pool) {
  const double gap = pool.objective() - before;
  return gap > 0 && gap < kInfinity ? std::max(0.0, pool.bound() - before) / gap : 0;
}

}  // namespace

Worker::Worker(const Context& context, std::span<const Member> members)
    : context_(context), bandit_(size_of(members)), size_(size_of_model(context.problem.model())) {
  context_.in_portfolio = true;
  for (const Member& member : members) {
    runners_.push_back({member});
    arms_.push_back({.pace = member.pace});
  }
}

bool Worker::step(Budget& budget) {
  update_priors(budget);
  const Work length = std::max(
      {kShortestTurn, kLeastPassesPerTurn * size_, std::min(spent_ / kTurnsPerPast, kLongestTurn)});
  const Index chosen = bandit_.choose(arms_, length);
  if (chosen == kNone) return false;

  Runner& runner = runners_[chosen];
  const std::string_view name = runner.member.name;
  const double earlier_gain = context_.pool.credit(name).gain;
  const double earlier_bound = context_.pool.bound();
  Budget turn = budget.slice(length);
  Heuristic::Progress progress = Heuristic::Progress::paused;
  const Work work = watched_turn(context_.options, name, turn, [&] {
    context_.name = name;
    if (!runner.heuristic) runner.heuristic = runner.member.make(context_);
    progress = runner.heuristic->run(turn);
    turn.spend(work::kTurn);
  });
  context_.pool.report_progress();
  spent_ += work;
  runner.head_start -= work;
  ledger_.charge(name, work);
  double reward = reward_for(context_.pool.credit(name).gain - earlier_gain, context_.pool);
  if (runner.member.pace == Bandit::Pace::steady) {
    reward += reward_for_bound(earlier_bound, context_.pool);
  }
  bandit_.record(chosen, work, reward);
  if (progress != Heuristic::Progress::paused) {
    has_relaxation_ = has_relaxation_ || runner.member.solves_relaxation;
    has_exhausted_problem_ = has_exhausted_problem_ || progress == Heuristic::Progress::exhausted;
    end(runner);
  }
  return true;
}

void Worker::update_priors(const Budget& budget) {
  if (const Archive::Guide guide = context_.archive.guide(); guide.point != guide_) {
    guide_ = guide.point;
    has_relaxation_ = has_relaxation_ || guide.is_exact;
    give_head_starts();
  }
  const bool is_slow = spent_ >= kPassesOfSlowRelaxation * size_;
  const bool can_set_up = has_relaxation_ && has_time_for(kPassesOfSetUp * size_, budget);
  const bool has_incumbent = context_.pool.has_incumbent();
  const mip::Model& model = context_.problem.model();
  const bool saves_memory = has_incumbent && has_relaxation_ &&
                            model.row_count() + model.column_count() >= kVariablesOfLargeProblem;
  const auto is_lp_heuristic = [](const Runner& runner) {
    return runner.member.needs == Member::Needs::relaxation &&
           runner.member.pace != Bandit::Pace::steady && !runner.has_ended;
  };
  for (Runner& runner : runners_) {
    const bool is_starting = runner.head_start > 0 && runner.member.head_start > 1;
    if (saves_memory && is_lp_heuristic(runner) && !is_starting) end(runner);
  }
  const bool tree_waits = saves_memory && std::ranges::any_of(runners_, is_lp_heuristic);
  for (Index k = 0; k < size_of(runners_); ++k) {
    Runner& runner = runners_[k];
    const Member& member = runner.member;
    const bool is_outdated = (has_incumbent && member.improving == 0) ||
                             (has_relaxation_ && member.needs == Member::Needs::slow_relaxation);
    if (is_outdated) end(runner);
    const bool waits =
        (member.pace == Bandit::Pace::steady && !runner.heuristic && tree_waits) ||
        (member.needs == Member::Needs::relaxation && !runner.heuristic && !can_set_up) ||
        (member.needs == Member::Needs::slow_relaxation && !is_slow) ||
        (runner.heuristic && !runner.heuristic->has_work());
    arms_[k].prior = has_incumbent ? member.improving : member.seeking;
    if (runner.head_start > 0) arms_[k].prior *= member.head_start;
    if (runner.has_ended || waits) arms_[k].prior = 0;
  }
}

void Worker::give_head_starts() {
  for (Runner& runner : runners_) {
    runner.head_start = runner.member.needs == Member::Needs::relaxation
                            ? std::max(kPassesOfFirstDives * size_,
                                       kRelaxationsOfFirstDives * context_.relaxation.work())
                            : kPassesOfRounding * size_;
  }
}

void Worker::end(Runner& runner) {
  if (runner.heuristic) ledger_.add_iterations(runner.heuristic->iterations());
  runner.heuristic.reset();
  runner.has_ended = true;
}

Ledger Worker::retire() {
  for (Runner& runner : runners_) end(runner);
  return ledger_;
}

}  // namespace foothold::heuristics
