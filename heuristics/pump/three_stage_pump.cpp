#include "pump/three_stage_pump.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "model/tolerances.hpp"
#include "options/text.hpp"
#include "pump/completion.hpp"
#include "search/events.hpp"
#include "search/integer_columns.hpp"

namespace foothold::heuristics {
namespace {

// A projection can cost as much as the relaxation did, so a stage may take this many times that.
constexpr Work kRelaxationsPerStage = 5;
// Under a work limit, stages 1 and 2 get at most a quarter each, so that stage 3 gets its turn.
constexpr Work kStagesPerWorkLimit = 4;

}  // namespace

ThreeStagePump::ThreeStagePump(const Context& context, const PumpOptions& options, Scout scout)
    : StagedHeuristic(context),
      options_(options),
      model_(context.problem.model()),
      binaries_(integer_columns(model_, 1)),
      integers_(integer_columns(model_, kInfinity)),
      scout_(std::move(scout)),
      search_(model_, &context.archive.knowledge(), std::bind_front(&ThreeStagePump::accept, this)),
      completer_(model_) {}

std::int64_t ThreeStagePump::iterations() const {
  return (pump_ ? pump_->iterations() : 0) + search_.iterations() + completer_.iterations();
}

void ThreeStagePump::begin(lp::Status status, Budget& budget) {
  const std::span<const double> vertex = root().values();
  const auto is_integral = [&](Column j) { return mip::is_integral(vertex[j]); };
  if (std::ranges::all_of(integers_, is_integral) && accept(vertex, budget))
    return go_to(&ThreeStagePump::complete);
  // Any share of an unbounded objective could make a projection unbounded.
  if (status == lp::Status::unbounded) options_.objective_share = 0;
  pump_.emplace(context_.problem, root(), make_parts(context_.problem, options_),
                std::bind_front(&ThreeStagePump::accept, this), Random(context_.options.seed));
  best_point_.assign(vertex.begin(), vertex.end());
  // While the caller's start has led to no solution, the pump begins at its values.
  if (context_.options.start.size() > 0 && !context_.pool.has_incumbent()) {
    best_point_ = context_.with_start(vertex);
  }
  begin_pumping(binaries_.empty() ? Pumped::integers : Pumped::binaries);
}

void ThreeStagePump::begin_pumping(Pumped pumped) {
  go_to(integers_.empty() ? &ThreeStagePump::enumerate : &ThreeStagePump::pump_once);
  pumped_ = pumped;
  rounds_ = 0;
  scout_is_due_ = true;
  best_distance_ = kInfinity;
  stage_work_left_ = std::min(std::max(static_cast<Work>(options_.stage_work),
                                       kRelaxationsPerStage * context_.relaxation.work()),
                              context_.work_limit / kStagesPerWorkLimit);
  if (pumped == Pumped::binaries) {
    pump_->start(binaries_, best_point_, options_.binary_patience);
  } else {
    pump_->start(integers_, best_point_, options_.integer_patience);
  }
}

void ThreeStagePump::pump_once(Budget& budget) {
  if (rounds_ >= (pumped_ == Pumped::binaries ? options_.binary_rounds : options_.integer_rounds)) {
    return end_pumping("reached its round limit");
  }
  if (stage_work_left_ <= 0) return end_pumping("reached its work limit");

  if (scout_ && scout_is_due_) {
    const auto proposal = scout_(pump_->point(), pump_work_, budget);
    if (!proposal) return;
    pump_->propose(*proposal);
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
  notify(context_.options, PumpRound{context_.name, pumped_ == Pumped::binaries ? 1 : 2,
                                     step == Pump::Step::solved ? 0 : pump_->distance(),
                                     pump_->has_flipped(), pump_->has_restarted()});
  if (step == Pump::Step::solved) return end_pumping("found a solution");

  const bool binaries_done = leaves_integers_out() && pump_->is_integral();
  if (binaries_done || pump_->distance() < best_distance_) {
    best_distance_ = pump_->distance();
    best_point_.assign(pump_->point().begin(), pump_->point().end());
  }
  if (binaries_done) end_pumping("made the binaries integral");
}

void ThreeStagePump::end_pumping(std::string_view reason) {
  std::string line = pumped_ == Pumped::binaries ? "stage 1 " : "stage 2 ";
  line.append(reason).append(" after " + std::to_string(rounds_) + " rounds");
  if (solution_.empty()) line += "; least distance " + to_text(best_distance_);
  context_.log(line);
  if (!solution_.empty()) {
    go_to(&ThreeStagePump::complete);
  } else if (leaves_integers_out()) {
    begin_pumping(Pumped::integers);
  } else {
    go_to(&ThreeStagePump::enumerate);
  }
}

void ThreeStagePump::enumerate(Budget& budget) {
  if (!options_.enumeration) return finish();
  if (!search_.is_running()) begin_enumeration(budget);
  const std::optional<mip::SubMip::Result> result = search_.run(budget);
  if (!result) return;
  if (result->status == mip::TreeStatus::infeasible) context_.pool.report_bound(kInfinity);
  context_.log("stage 3 found " + std::string(solution_.empty() ? "no" : "a") + " solution in " +
               std::to_string(result->statistics.nodes) + " nodes");
  if (solution_.empty()) return finish();
  go_to(&ThreeStagePump::complete);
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
  if (offer_optimized(context_, completer_, solution_, budget)) finish();
}

bool ThreeStagePump::accept(std::span<const double> point, Budget& budget) {
  std::optional<std::vector<double>> exact = made_exact(completer_, point, budget);
  if (!exact || context_.offer(*exact, budget) == SolutionPool::Offer::rejected) return false;
  solution_ = std::move(*exact);
  return true;
}

}  // namespace foothold::heuristics
