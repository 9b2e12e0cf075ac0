#include <cstdint>
#include <optional>

#include "diving/fixing_search.hpp"
#include "lazy/growing_model.hpp"
#include "options/option_table.hpp"
#include "search/heuristic.hpp"

namespace foothold::heuristics {
namespace {

constexpr std::uint64_t kFixingSearchStream = 0xf1;

struct FixAndPropagateOptions {
  double effort = 1;
};

void declare(OptionTable& table, FixAndPropagateOptions& options) {
  table.add_number("effort", options.effort, 0.001, 1000,
                   "Scales the work that an attempt may spend on backtracking.");
}

/// Runs a FixingSearch with the archive's points as its guides, offers its solutions, and leaves
/// its failures as near misses until there is an incumbent.
class FixAndPropagate final : public Heuristic {
 public:
  FixAndPropagate(const Context& context, const FixAndPropagateOptions& options)
      : context_(context),
        effort_(options.effort),
        model_(context.archive.knowledge()),
        search_(std::in_place, context.archive.knowledge(),
                Random(context.options.seed, kFixingSearchStream), effort_) {}

  Progress run(Budget& budget) override {
    for (;; ++attempts_) {
      pass_on_news();
      switch (search_->run(budget)) {
        case FixingSearch::Outcome::solved: offer(budget); break;
        case FixingSearch::Outcome::failed:
          if (!context_.pool.has_incumbent()) context_.archive.add_near_miss(search_->point());
          break;
        case FixingSearch::Outcome::paused: return Progress::paused;
        case FixingSearch::Outcome::exhausted: return Progress::finished;
      }
    }
  }

  [[nodiscard]] std::int64_t iterations() const override {
    return earlier_iterations_ + search_->iterations();
  }

 private:
  void offer(Budget& budget) {
    if (context_.offer(search_->point(), budget) == SolutionPool::Offer::upheld ||
        !model_.learn_from(search_->point(), budget))
      return;
    earlier_iterations_ = iterations();
    search_.reset();
    search_.emplace(model_.rebuild(budget),
                    Random(context_.options.seed + attempts_, kFixingSearchStream), effort_);
  }

  /// Every other attempt is guided by the latest point of a tighter relaxation, if there is one.
  void pass_on_news() {
    const std::vector<Archive::Point> deeper = context_.archive.relaxed_points();
    const bool goes_deeper = attempts_ % 2 == 1 && !deeper.empty();
    search_->set_guide(goes_deeper ? deeper.back() : context_.archive.guide().point);
    search_->set_incumbent(context_.archive.incumbent().point);
    search_->set_cutoff(context_.cutoff());
  }

  Context context_;
  double effort_;
  GrowingModel model_;
  std::optional<FixingSearch> search_;
  std::int64_t earlier_iterations_ = 0;
  std::int64_t attempts_ = 0;
};

}  // namespace

Recipe fix_and_propagate() {
  return recipe<FixAndPropagate>("fix-and-propagate",
                                 "Fixes integers with propagation, repair and conflict learning.",
                                 FixAndPropagateOptions{});
}

}  // namespace foothold::heuristics
