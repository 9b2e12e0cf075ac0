#include "pump/three_stage_pump.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "model/tolerances.hpp"
#include "options/text.hpp"
#include "search/events.hpp"
#include "search/integer_columns.hpp"
#include "search/made_exact.hpp"

namespace foothold::heuristics {
namespace {

// A projection can cost as much as the relaxation did, so a stage may take this many times that.
constexpr Work kRelaxationsPerStage = 5;
// Under a work limit, stages 1 and 2 get at most a quarter each, so that stage 3 gets its turn.
constexpr Work kStagesPerWorkLimit = 4;

}  // namespace

ThreeStagePump::ThreeStagePump(const Context& context, const PumpOptions& options, Scout* scout)
    : context_(context),
      options_(options),
      model_(context.problem.model()),
      binaries_(integer_columns(model_, 1)),
      integers_(integer_columns(model_, kInfinity)),
      scout_(scout),
      search_(model_, &context.archive.knowledge(), std::bind_front(&ThreeStagePump::accept, this)),
      completer_(model_) {}

Heuristic::Progress ThreeStagePump::run(Budget& budget) {
  while (stage_ != Stage::done && budget.remains()) {
    switch (stage_) {
      case Stage::relaxation: solve_relaxation(budget); break;
      case Stage::binaries:
      case Stage::integers: pump_once(budget); break;
      case Stage::enumeration: enumerate(budget); break;
      case Stage::completion: complete(budget); break;
      case Stage::done: break;
    }
  }
  return stage_ == Stage::done ? Progress::finished : Progress::paused;
}

std::int64_t ThreeStagePump::iterations() const {
  return (pump_ ? pump_->iterations() : 0) + search_.iterations() + completer_.iterations();
}

void ThreeStagePump::solve_relaxation(Budget& budget) {
  const lp::Status status = context_.relaxation.solve(budget);
  if (status == lp::Status::interrupted) return;
  if (status != lp::Status::optimal && status != lp::Status::unbounded) {
    stage_ = status == lp::Status::infeasible ? Stage::done : Stage::enumeration;
    return;
  }
  const std::span<const double> vertex = context_.relaxation.simplex().values();
  const auto is_integral = [&](Column j) { return mip::is_integral(vertex[j]); };
  if (std::all_of(integers_.begin(), integers_.end(), is_integral) && accept(vertex, budget)) {
    stage_ = Stage::completion;
    return;
  }
  // Any share of an unbounded objective could make a projection unbounded.
  if (status == lp::Status::unbounded) options_.objective_share = 0;
  pump_.emplace(
      context_.problem, context_.relaxation.simplex(), make_parts(context_.problem, options_),
      [this](std::span<const double> point, Budget& slice) { return accept(point, slice); },
      Random(context_.options.seed));
  best_point_ = first_point();
  begin_pumping(binaries_.empty() ? Stage::integers : Stage::binaries);
}

/// The relaxation's optimum; but while the caller's start has led to no solution, its values.
std::vector<double> ThreeStagePump::first_point() const {
  const std::span<const double> vertex = context_.relaxation.simplex().values();
  const bool follows_start = context_.options.start.size() > 0 && !context_.pool.has_incumbent();
  if (follows_start) return context_.with_start(vertex);
  return {vertex.begin(), vertex.end()};
}

void ThreeStagePump::begin_pumping(Stage stage) {
  stage_ = integers_.empty() ? Stage::enumeration : stage;
  rounds_ = 0;
  scout_is_due_ = true;
  best_distance_ = kInfinity;
  stage_work_left_ = std::min(std::max(static_cast<Work>(options_.stage_work),
                                       kRelaxationsPerStage * context_.relaxation.work()),
                              context_.work_limit / kStagesPerWorkLimit);
  if (stage == Stage::binaries) {
    pump_->start(binaries_, best_point_, options_.binary_patience);
  } else {
    pump_->start(integers_, best_point_, options_.integer_patience);
  }
}

void ThreeStagePump::pump_once(Budget& budget) {
  if (rounds_ >= (stage_ == Stage::binaries ? options_.binary_rounds : options_.integer_rounds)) {
    return end_pumping("reached its round limit");
  }
  if (stage_work_left_ <= 0) return end_pumping("reached its work limit");

  if (scout_ != nullptr && scout_is_due_) {
    if (!scout_->explore(pump_->point(), pump_work_, budget)) return;
    pump_->propose(scout_->proposal());
    scout_is_due_ = false;
  }
  Budget slice = budget.slice(stage_work_left_);
  const Pump::Step step = pump_->step(slice);
  stage_work_left_ -= slice.spent();
  pump_work_ += slice.spent();
  if (step == Pump::Step::interrupted) return;
  ++rounds_;
  scout_is_due_ = true;
  if (step == Pump::Step::failed) return end_pumping("met numerical trouble");
  notify(context_.options, PumpRound{context_.name, stage_ == Stage::binaries ? 1 : 2,
                                     step == Pump::Step::solved ? 0 : pump_->distance(),
                                     pump_->has_flipped(), pump_->has_restarted()});
  if (step == Pump::Step::solved) return end_pumping("found a solution");

  const bool binaries_done =
      stage_ == Stage::binaries && binaries_.size() < integers_.size() && pump_->is_integral();
  if (binaries_done || pump_->distance() < best_distance_) {
    best_distance_ = pump_->distance();
    best_point_.assign(pump_->point().begin(), pump_->point().end());
  }
  if (binaries_done) end_pumping("made the binaries integral");
}

void ThreeStagePump::end_pumping(std::string_view reason) {
  std::string line = stage_ == Stage::binaries ? "stage 1 " : "stage 2 ";
  line.append(reason).append(" after " + std::to_string(rounds_) + " rounds");
  if (solution_.empty()) line += "; least distance " + to_text(best_distance_);
  context_.log(line);
  if (!solution_.empty()) {
    stage_ = Stage::completion;
  } else if (stage_ == Stage::binaries && binaries_.size() < integers_.size()) {
    begin_pumping(Stage::integers);
  } else {
    stage_ = Stage::enumeration;
  }
}

void ThreeStagePump::enumerate(Budget& budget) {
  if (!options_.enumeration) {
    stage_ = Stage::done;
    return;
  }
  if (!search_.is_running()) begin_enumeration(budget);
  const std::optional<mip::SubMip::Result> result = search_.run(budget);
  if (!result) return;
  if (result->status == mip::TreeStatus::infeasible) context_.pool.report_bound(kInfinity);
  context_.log("stage 3 found " + std::string(solution_.empty() ? "no" : "a") + " solution in " +
               std::to_string(result->statistics.nodes) + " nodes");
  stage_ = solution_.empty() ? Stage::done : Stage::completion;
}

void ThreeStagePump::begin_enumeration(Budget& budget) {
  SparseVector target;
  if (!best_point_.empty()) {
    for (const Column j : integers_) target.add(j, std::rint(best_point_[j]));
  }
  mip::TreeOptions options = context_.tree_options(/*proves=*/true);
  options.solution_limit = 1;
  search_.start(mip::nearest_point(model_, target.view()), options, budget);
}

void ThreeStagePump::complete(Budget& budget) {
  const mip::PointCompleter::Outcome outcome = completer_.optimize(solution_, budget);
  if (outcome == mip::PointCompleter::Outcome::interrupted) return;
  if (mip::is_exact(outcome)) context_.offer(solution_, budget);
  if (outcome == mip::PointCompleter::Outcome::unbounded) context_.pool.report_improving_ray();
  stage_ = Stage::done;
}

bool ThreeStagePump::accept(std::span<const double> point, Budget& budget) {
  std::optional<std::vector<double>> exact = made_exact(completer_, point, budget);
  if (!exact || context_.offer(*exact, budget) == SolutionPool::Offer::rejected) return false;
  solution_ = std::move(*exact);
  return true;
}

}  // namespace foothold::heuristics
