#include "pivot_and_fix/pivot_and_fix.hpp"

#include <string>

#include "search/events.hpp"

namespace foothold::heuristics {
namespace {

constexpr std::uint64_t kWalkStream = 1;
constexpr std::uint64_t kFixingStream = 2;
// A random number, a rank and a few comparisons.
constexpr Work kFixingWorkPerInteger = 20;

}  // namespace

PivotAndFix::PivotAndFix(const Context& context, const PivotAndFixOptions& options)
    : context_(context),
      options_(options),
      random_(context.options.seed, kFixingStream),
      lattice_(context.problem.model()),
      search_(context),
      goal_(context.pool.gap()) {
  goal_.spend_gap();
}

Heuristic::Progress PivotAndFix::run(Budget& budget) {
  while (!is_finished_ && budget.remains()) {
    if (!walk_) {
      begin(budget);
    } else if (search_.is_running()) {
      search(budget);
    } else {
      walk(budget);
    }
  }
  return is_finished_ ? Progress::finished : Progress::paused;
}

std::int64_t PivotAndFix::iterations() const {
  return (walk_ ? walk_->iterations() : 0) + search_.iterations();
}

void PivotAndFix::begin(Budget& budget) {
  const lp::Status status = context_.relaxation.solve(budget);
  if (status != lp::Status::optimal && status != lp::Status::unbounded) {
    is_finished_ = status != lp::Status::interrupted;
    return;
  }
  const lp::Simplex& root = context_.relaxation.simplex();
  if (status == lp::Status::optimal) {
    context_.pool.report_bound(lattice_.round_up(context_.relaxation.bound()));
    if (options_.freeing != PivotAndFixOptions::Freeing::random) {
      advice_ = {.optimum = root.values(), .reduced_costs = root.reduced_costs()};
    }
  }
  walk_.emplace(context_.problem, root, options_, Random(context_.options.seed, kWalkStream));
  limits_.emplace(options_, size_of(walk_->pattern().integers()));
  budget.spend(4 * Work{context_.problem.model().relaxation.columns.nonzeros()});
  if (context_.options.watcher != nullptr) show_walk(root);
}

void PivotAndFix::show_walk(const lp::Simplex& root) {
  const auto show = [this](const lp::Pivot& pivot) {
    notify(context_.options, VertexReached{walk_->simplex(), pivot});
  };
  show({.iteration = root.iterations(), .phase = 2, .point = root.values(), .moved = {}});
  walk_->set_observer(show);
}

void PivotAndFix::walk(Budget& budget) {
  if (options_.objective_row) follow_incumbent(budget);
  const VertexWalk::Stop stop = walk_->advance(limits_->threshold(), budget);
  if (stop == VertexWalk::Stop::promising) {
    barren_walks_ = 0;
    begin_search(budget);
  } else if (stop == VertexWalk::Stop::barren) {
    limits_->record_barren_walk();
    ++barren_walks_;
  }
  is_finished_ = stop == VertexWalk::Stop::ended || barren_walks_ >= options_.patience;
  if (is_finished_) context_.log("no promising vertex is left in reach");
}

void PivotAndFix::begin_search(Budget& budget) {
  ++searches_;
  search_work_ = 0;
  const Archive::Point incumbent = context_.archive.incumbent().point;
  FreeingAdvice advice = advice_;
  if (incumbent && options_.freeing == PivotAndFixOptions::Freeing::incumbent) {
    advice.incumbent = *incumbent;
  }
  const IntegerPattern& pattern = walk_->pattern();
  const SparseVector fixings = choose_fixings(pattern, limits_->threshold(), advice, random_);
  budget.spend(kFixingWorkPerInteger * size_of(pattern.integers()));
  notify(context_.options,
         SubMipBegan{pattern.fractional_count(), size_of(pattern.integers()) - fixings.size(),
                     fixings.size()});
  search_.start(fixings.view(), limits_->node_limit(), budget);
}

void PivotAndFix::search(Budget& budget) {
  const Work before = budget.spent();
  const std::optional<NeighborhoodSearch::Outcome> outcome = search_.run(budget);
  search_work_ += budget.spent() - before;
  if (!outcome) return;
  notify(context_.options, SubMipEnded{outcome->improved, outcome->exhausted});
  if (outcome->improved) {
    context_.log("sub-MIP " + std::to_string(searches_) + " gained, with " +
                 std::to_string(walk_->pattern().fractional_count()) + " integers fractional and " +
                 std::to_string(limits_->threshold()) + " free");
  } else {
    walk_->stride(static_cast<Work>(options_.stride * static_cast<double>(search_work_)));
  }
  limits_->record(*outcome);
}

/// The row demands a strict gain, or the same solution would come back.
void PivotAndFix::follow_incumbent(Budget& budget) {
  const double objective = context_.pool.objective();
  if (objective >= goal_.incumbent()) return;
  goal_.report_incumbent(objective);
  walk_->set_cutoff(lattice_.tighten_cutoff(goal_.cutoff()), budget);
}

}  // namespace foothold::heuristics
