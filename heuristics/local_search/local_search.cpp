#include <memory>
#include <vector>

#include "lazy/growing_model.hpp"
#include "local_search/jump_walk.hpp"
#include "local_search/tabu_walk.hpp"
#include "options/option_table.hpp"
#include "search/heuristic.hpp"

namespace foothold::heuristics {
namespace {

// Between two offers the walk works for this many passes over the model, several times what an
// offer costs.
constexpr Work kPassesPerOffer = 40;
// The least work after a start from somebody else's point.
constexpr Work kPassesAtGuide = 60;
constexpr Work kPassesAtIncumbent = 20;

void declare_patience(OptionTable& table, double& patience) {
  table.add_number(
      "patience", patience, 1, 1e6,
      "Restart after this many passes' worth of work without progress, or a multiple.");
}

bool has_crossed_bounds(const lp::LinearProgram& program) {
  for (Column j = 0; j < program.column_count(); ++j) {
    if (program.column_lower[j] > program.column_upper[j]) return true;
  }
  return false;
}

/// Runs a Walk to the limit: offers its solutions, follows the incumbent, and restarts it from what
/// others have left in the archive. It finishes at once on a model with disjunctions.
template <class Kind, class KindOptions>
class LocalSearch final : public Heuristic {
 public:
  LocalSearch(const Context& context, KindOptions options) : context_(context), options_(options) {}

  Progress run(Budget& budget) override {
    if (!walk_) {
      const mip::Model& model = context_.problem.model();
      if (model.has_disjunctions() || has_crossed_bounds(model.relaxation))
        return Progress::finished;
      make_walk(budget);
    }
    follow_others();
    while (budget.remains() && !context_.pool.finished()) {
      const bool is_pending = walk_->best_objective() < offered_;
      if (is_pending && walk_->state().work() >= next_offer_) {
        offer(budget);
        continue;
      }
      Budget stretch =
          budget.slice(is_pending ? next_offer_ - walk_->state().work() : kUnlimitedWork);
      if (walk_->advance(stretch) == Walk::Event::stalled) {
        if (offer(budget)) restart();
      }
    }
    offer(budget);
    return Progress::paused;
  }

 private:
  void make_walk(Budget& budget) {
    walk_.reset();
    walk_ = std::make_unique<Kind>(model_.rebuild(budget).structure(), Random(random_.bits()),
                                   options_);
    offered_ = kInfinity;
    next_offer_ = next_guide_ = stay_until_ = 0;
  }

  /// Goes to a new guide, or else to an incumbent that is better than its own, once it has had its
  /// time where it is.
  void follow_others() {
    walk_->lower_cutoff(context_.cutoff());
    const Work now = walk_->state().work();
    if (now < stay_until_) return;
    const Archive::Point guide = context_.archive.guide().point;
    if (guide != used_guide_ && now >= next_guide_) {
      used_guide_ = guide;
      followed_ = kInfinity;
      restart_at(*guide);
      stay_until_ = now + kPassesAtGuide * walk_->state().size();
      next_guide_ = 2 * stay_until_;
    } else if (context_.pool.objective() < followed_) {
      const Archive::Solution incumbent = context_.archive.incumbent();
      followed_ = incumbent.objective;
      restart_at(*incumbent.point);
      stay_until_ = now + kPassesAtIncumbent * walk_->state().size();
    }
  }

  void restart() {
    ++restarts_;
    const Archive::Point guide = context_.archive.guide().point;
    if (const Archive::Solution incumbent = context_.archive.incumbent(); incumbent.point) {
      walk_->lower_cutoff(context_.cutoff());
      if (guide && restarts_ % 4 == 0) return restart_from_guide(*guide);
      followed_ = std::min(followed_, incumbent.objective);
      return restart_at(*incumbent.point);
    }
    // Taken first, so that it is not the one that is left here.
    const Archive::Point near_miss = context_.archive.take_near_miss();
    context_.archive.add_near_miss(walk_->best());
    if (near_miss && restarts_ % 2 == 0) return restart_at(*near_miss);
    if (guide && restarts_ % 4 == 1) return restart_from_guide(*guide);
    restart_at({});
  }

  void restart_at(std::span<const double> point) {
    walk_->restart(point, context_.archive.knowledge().bounds(mip::lenient(context_.cutoff())));
  }

  /// Rounds each integer up with the probability of its fraction.
  void restart_from_guide(const std::vector<double>& guide) {
    std::vector<double> point = guide;
    for (Column j = 0; j < size_of(point); ++j) {
      if (context_.problem.model().is_integer(j))
        point[j] = std::floor(point[j] + random_.uniform());
    }
    restart_at(point);
  }

  /// Offers the walk's best solution, if that is new. False if it fails on lazy rows: a new walk,
  /// which knows them, then goes on from there.
  bool offer(Budget& budget) {
    if (!(walk_->best_objective() < offered_)) return true;
    offered_ = walk_->best_objective();
    if (offered_ >= context_.pool.objective()) return true;
    if (context_.offer(walk_->best(), budget) != SolutionPool::Offer::upheld &&
        model_.learn_from(walk_->best(), budget)) {
      const std::vector<double> point(walk_->best().begin(), walk_->best().end());
      make_walk(budget);
      walk_->lower_cutoff(context_.cutoff());
      restart_at(point);
      return false;
    }
    followed_ = std::min(
        followed_, std::max(context_.pool.objective(), context_.problem.cutoff_below(offered_)));
    next_offer_ = walk_->state().work() + kPassesPerOffer * walk_->state().size();
    return true;
  }

  Context context_;
  KindOptions options_;
  Random random_{context_.options.seed};
  GrowingModel model_{context_.archive.knowledge()};
  std::unique_ptr<Walk> walk_;
  double offered_ = kInfinity;   // The objective of the walk's last offer.
  double followed_ = kInfinity;  // That of the last incumbent which it has been at.
  // In terms of the walk's work.
  Work next_offer_ = 0;
  Work next_guide_ = 0;
  Work stay_until_ = 0;
  Archive::Point used_guide_;
  std::int64_t restarts_ = 0;
};

}  // namespace

void declare(OptionTable& table, JumpOptions& options) {
  table.add_integer("samples", options.samples, 1, 10'000,
                    "A step makes the best of this many jumps that gain.");
  declare_patience(table, options.patience);
}

void declare(OptionTable& table, TabuOptions& options) {
  table.add_integer("rows", options.rows, 1, 1000, "The violated rows that a step draws.");
  table.add_integer("samples", options.samples, 1, 1000,
                    "The moves that are drawn from a row, or from the objective.");
  table.add_integer("chain", options.chain, 1, 100, "The most moves in a compound move.");
  declare_patience(table, options.patience);
}

Recipe jump() {
  return recipe<LocalSearch<JumpWalk, JumpOptions>>(
      "jump", "Feasibility Jump, without an LP (Luteberget and Sartor 2023).", JumpOptions{});
}

Recipe tabu() {
  return recipe<LocalSearch<TabuWalk, TabuOptions>>(
      "tabu", "A tabu search on weighted rows with compound moves, without an LP.", TabuOptions{});
}

}  // namespace foothold::heuristics
