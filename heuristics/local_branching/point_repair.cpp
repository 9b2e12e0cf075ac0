#include "local_branching/point_repair.hpp"

#include <string>

#include "pump/pump_options.hpp"

namespace foothold::heuristics {

void declare(OptionTable& table, PointRepairOptions& options) {
  table.add_integer(
      "pump-rounds", options.pump_rounds, 0, 1'000'000,
      "Without a start, the rounds in each pump stage that choose the point to repair.");
  table.add_choice("rounding", options.rounding, {"simple", "propagation"},
                   "That pump's rounding.");
  table.add_choice("artificials", options.artificials, {"binary", "big-m"},
                   "Count the violated rows, or add their priced violations to the objective.");
  table.add_number("big-m", options.big_m, 1e-6, 1e12, "That price, for a unit of violation.");
  table.add_number("pull", options.scheme.pull, 0, 100,
                   "With binary artificials, a tree's price for a flip; a violated row costs 1.");
  declare(table, options.scheme);
}

Heuristic::Progress PointRepair::run(Budget& budget) {
  while (stage_ != Stage::done && !context_.pool.has_incumbent()) {
    if (!budget.remains()) return Progress::paused;
    switch (stage_) {
      case Stage::relaxation: solve_relaxation(budget); break;
      case Stage::pumping: pump(budget); break;
      case Stage::branching: branch(budget); break;
      case Stage::done: break;
    }
  }
  return Progress::finished;
}

std::int64_t PointRepair::iterations() const {
  return (pump_ ? pump_->iterations() : 0) + (scheme_ ? scheme_->iterations() : 0);
}

void PointRepair::solve_relaxation(Budget& budget) {
  const lp::Status status = context_.relaxation.solve(budget);
  if (status == lp::Status::interrupted) return;
  if (status == lp::Status::infeasible) {
    stage_ = Stage::done;
    return;
  }
  options_.scheme = fitted(options_.scheme, context_);
  const bool has_vertex = status == lp::Status::optimal || status == lp::Status::unbounded;
  const std::span<const double> vertex = context_.relaxation.simplex().values();
  start_.assign(model_.column_count(), 0.0);
  if (has_vertex) start_.assign(vertex.begin(), vertex.end());

  if (context_.options.start.size() > 0) {
    start_ = context_.with_start(start_);
  } else if (has_vertex && options_.pump_rounds > 0) {
    pump_.emplace(context_, PumpOptions{.rounding = options_.rounding,
                                        .binary_rounds = options_.pump_rounds,
                                        .integer_rounds = options_.pump_rounds,
                                        .enumeration = false});
    stage_ = Stage::pumping;
    return;
  }
  begin_branching(budget);
}

void PointRepair::pump(Budget& budget) {
  if (pump_->run(budget) == Progress::paused || context_.pool.has_incumbent()) return;
  const std::span<const double> nearest = pump_->best_point();
  if (!nearest.empty()) start_.assign(nearest.begin(), nearest.end());
  begin_branching(budget);
}

void PointRepair::begin_branching(Budget& budget) {
  stage_ = Stage::branching;
  start_ = rounded(model_, start_);
  const std::vector<RowExcess> violated = violations(model_, start_);
  context_.log("the point violates " + std::to_string(violated.size()) + " rows");
  if (violated.empty() && offer(start_, budget)) return;

  std::optional<double> price;
  if (options_.artificials == PointRepairOptions::Artificials::big_m) {
    price = options_.big_m;
    options_.scheme.pull = 0;
  }
  elastic_.emplace(model_, start_, violated, price);
  budget.spend(elastic_->model().relaxation.columns.nonzeros());
  options_.scheme.tree.gap = {.relative = 0};  // The caller's is meant for another objective.
  elastic_->begin(scheme_, options_.scheme, [this](std::span<const double> point, Budget& payer) {
    return elastic_->violated_count(point) > 0 || offer(point.first(model_.column_count()), payer);
  });
}

void PointRepair::branch(Budget& budget) {
  scheme_->step(budget);
  const BranchingScheme::State state = scheme_->state();
  const bool solved = context_.pool.has_incumbent();
  if (!solved && state == BranchingScheme::State::searching) return;
  stage_ = Stage::done;
  context_.log("found " + std::string(solved ? "a" : "no") + " solution in " +
               std::to_string(scheme_->neighborhoods()) + " neighbourhoods");
  // Every solution of the model has a count of zero.
  const bool counts = options_.artificials == PointRepairOptions::Artificials::binary;
  if (!solved && counts && state == BranchingScheme::State::exhausted && scheme_->bound() > 0.5) {
    context_.pool.report_bound(kInfinity);
  }
}

bool PointRepair::offer(std::span<const double> point, Budget& budget) const {
  return context_.offer(point, budget) != SolutionPool::Offer::rejected;
}

}  // namespace foothold::heuristics
