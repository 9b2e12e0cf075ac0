#include <cstdint>
#include <optional>
#include <string>

#include "base/work_costs.hpp"
#include "knowledge/goal.hpp"
#include "neighborhoods/neighborhood_search.hpp"
#include "pivot_and_fix/adaptive_limits.hpp"
#include "pivot_and_fix/fixing.hpp"
#include "pivot_and_fix/vertex_walk.hpp"
#include "search/events.hpp"
#include "search/staged_heuristic.hpp"

namespace foothold::heuristics {
namespace {

constexpr std::uint64_t kWalkStream = 1;
constexpr std::uint64_t kFixingStream = 2;

/// Pivot-and-Fix (Namazifar, Lougee-Heimer and Forrest 2009): walks over the vertices of the
/// relaxation, and searches around each one at which few integers are fractional.
class PivotAndFix final : public StagedHeuristic<PivotAndFix> {
 public:
  PivotAndFix(const Context& context, const PivotAndFixOptions& options)
      : StagedHeuristic(context),
        options_(options),
        random_(context.options.seed, kFixingStream),
        search_(context),
        goal_(context.pool.gap()) {
    goal_.spend_gap();
  }

  [[nodiscard]] std::int64_t iterations() const override {
    return (walk_ ? walk_->iterations() : 0) + search_.iterations();
  }

 private:
  void begin(lp::Status status, Budget& budget) override {
    if (status == lp::Status::optimal) {
      context_.pool.report_bound(context_.problem.lattice().round_up(context_.relaxation.bound()));
      if (options_.freeing != PivotAndFixOptions::Freeing::random) {
        advice_ = {.optimum = root().values(), .reduced_costs = root().reduced_costs()};
      }
    }
    walk_.emplace(context_.problem, root(), options_, Random(context_.options.seed, kWalkStream));
    limits_.emplace(options_, size_of(walk_->pattern().integers()));
    budget.spend(work::kScatter * context_.problem.model().relaxation.columns.nonzeros());
    if (context_.options.watcher != nullptr) show_walk();
    go_to(&PivotAndFix::walk);
  }

  void show_walk() {
    const auto show = [this](const lp::Pivot& pivot) {
      notify(context_.options, VertexReached{walk_->simplex(), pivot});
    };
    show({.iteration = root().iterations(), .phase = 2, .point = root().values(), .moved = {}});
    walk_->set_observer(show);
  }

  void walk(Budget& budget) {
    if (options_.objective_row) follow_incumbent(budget);
    const VertexWalk::Stop stop = walk_->advance(limits_->threshold(), budget);
    if (stop == VertexWalk::Stop::promising) {
      barren_walks_ = 0;
      begin_search(budget);
    } else if (stop == VertexWalk::Stop::barren) {
      limits_->record_barren_walk();
      ++barren_walks_;
    }
    if (stop == VertexWalk::Stop::ended || barren_walks_ >= options_.patience) {
      context_.log("no promising vertex is left in reach");
      finish();
    }
  }

  void begin_search(Budget& budget) {
    ++searches_;
    search_work_ = 0;
    const Archive::Point incumbent = context_.archive.incumbent().point;
    FreeingAdvice advice = advice_;
    if (incumbent && options_.freeing == PivotAndFixOptions::Freeing::incumbent) {
      advice.incumbent = *incumbent;
    }
    const IntegerPattern& pattern = walk_->pattern();
    const SparseVector fixings = choose_fixings(pattern, limits_->threshold(), advice, random_);
    budget.spend(work::kSort * size_of(pattern.integers()));
    notify(context_.options,
           SubMipBegan{pattern.fractional_count(), size_of(pattern.integers()) - fixings.size(),
                       fixings.size()});
    search_.start(fixings.view(), limits_->node_limit(), budget);
    go_to(&PivotAndFix::search);
  }

  void search(Budget& budget) {
    const Work before = budget.spent();
    const std::optional<NeighborhoodSearch::Outcome> outcome = search_.run(budget);
    search_work_ += budget.spent() - before;
    if (!outcome) return;
    notify(context_.options, SubMipEnded{outcome->improved, outcome->exhausted});
    if (outcome->improved) {
      context_.log("sub-MIP " + std::to_string(searches_) + " gained, with " +
                   std::to_string(walk_->pattern().fractional_count()) +
                   " integers fractional and " + std::to_string(limits_->threshold()) + " free");
    } else {
      walk_->stride(static_cast<Work>(options_.stride * static_cast<double>(search_work_)));
    }
    limits_->record(*outcome);
    go_to(&PivotAndFix::walk);
  }

  /// The row demands a strict gain, or the same solution would come back.
  void follow_incumbent(Budget& budget) {
    const double objective = context_.pool.objective();
    if (objective >= goal_.incumbent()) return;
    goal_.report_incumbent(objective);
    walk_->set_cutoff(context_.problem.lattice().tighten_cutoff(goal_.cutoff()), budget);
  }

  PivotAndFixOptions options_;
  Random random_;
  NeighborhoodSearch search_;
  std::optional<VertexWalk> walk_;
  std::optional<AdaptiveLimits> limits_;
  FreeingAdvice advice_;
  mip::Goal goal_;  ///< Its incumbent is the one that the objective row stands for.
  std::int64_t searches_ = 0;
  Work search_work_ = 0;  ///< Of the latest.
  int barren_walks_ = 0;  ///< Since the last search.
};

}  // namespace

Recipe pivot_and_fix() {
  return recipe<PivotAndFix>(
      "pivot-and-fix",
      "Sub-MIPs at nearly integral vertices (Namazifar, Lougee-Heimer and Forrest 2009).",
      PivotAndFixOptions{});
}

}  // namespace foothold::heuristics
