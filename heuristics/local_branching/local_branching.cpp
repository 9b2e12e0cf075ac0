#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "local_branching/scheme.hpp"
#include "pump/after_pump.hpp"
#include "search/heuristic.hpp"

namespace foothold::heuristics {
namespace {

/// Local branching from the pool's incumbent, which must exist. It moves to each better one that
/// another heuristic finds.
class LocalBranching final : public Heuristic {
 public:
  LocalBranching(const Context& context, const SchemeOptions& options)
      : context_(context), options_(options) {}

  Progress run(Budget& budget) override {
    if (!scheme_) {
      if (context_.relaxation.solve(budget) == lp::Status::interrupted) return Progress::paused;
      scheme_.emplace(context_.problem.model(), fitted(options_, context_),
                      std::bind_front(&LocalBranching::accept, this), nullptr,
                      &context_.archive.knowledge());
    }
    while (scheme_->state() == BranchingScheme::State::searching) {
      if (context_.pool.finished() || !budget.remains()) return Progress::paused;
      follow_pool();
      scheme_->step(budget);
    }
    if (scheme_->state() == BranchingScheme::State::unbounded) {
      context_.pool.report_improving_ray();
    } else {
      context_.pool.report_bound(scheme_->bound());
    }
    context_.log("finished after " + std::to_string(scheme_->neighborhoods()) + " neighbourhoods");
    return Progress::finished;
  }

  [[nodiscard]] std::int64_t iterations() const override {
    return scheme_ ? scheme_->iterations() : 0;
  }

 private:
  bool accept(std::span<const double> point, Budget& budget) {
    const bool up_to_date = context_.pool.objective() == known_objective_;
    if (context_.offer(point, budget) != SolutionPool::Offer::upheld) return false;
    if (up_to_date) known_objective_ = context_.pool.objective();
    return true;
  }

  void follow_pool() {
    if (context_.pool.objective() >= known_objective_) return;
    const SolutionPool::Kept best = context_.pool.incumbent();
    known_objective_ = best.objective;
    scheme_->recenter(context_.problem.reduce(*best.point), known_objective_);
  }

  Context context_;
  SchemeOptions options_;
  std::optional<BranchingScheme> scheme_;
  double known_objective_ = kInfinity;  // Of the last incumbent that the scheme has seen.
};

}  // namespace

Recipe local_branching() {
  return recipe<WithFirstSolution<LocalBranching>>(
      "local-branching",
      "Searches the points within a few flips of a solution (Fischetti and Lodi 2003).",
      SchemeOptions{});
}

}  // namespace foothold::heuristics
