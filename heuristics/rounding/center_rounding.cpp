#include "rounding/center_rounding.hpp"

#include <vector>

namespace foothold::heuristics {

void declare(OptionTable& table, CenterRoundingOptions& options) {
  table.add_integer("rounds", options.rounds, 1, 1'000'000'000, "The most centres.");
  declare(table, options.line);
}

Heuristic::Progress CenterRounding::run(Budget& budget) {
  while (stage_ != Stage::done && budget.remains()) {
    switch (stage_) {
      case Stage::relaxation: solve_relaxation(budget); break;
      case Stage::centering: find_center(budget); break;
      case Stage::walking: walk(budget); break;
      case Stage::done: break;
    }
  }
  return stage_ == Stage::done ? Progress::finished : Progress::paused;
}

void CenterRounding::solve_relaxation(Budget& budget) {
  const lp::Status status = context_.relaxation.solve(budget);
  if (status == lp::Status::optimal || status == lp::Status::unbounded) {
    search_.emplace(context_, options_.line);
    begin_anew();
  } else if (status != lp::Status::interrupted) {
    stage_ = Stage::done;
  }
}

void CenterRounding::begin_anew() {
  cutoff_ = context_.pool.objective();
  center_.emplace(context_.problem, cutoff_);
  stage_ = Stage::centering;
}

void CenterRounding::find_center(Budget& budget) {
  const lp::Status status = center_->solve(budget);
  if (status == lp::Status::interrupted) return;
  const std::span<const double> vertex = context_.relaxation.simplex().values();
  // Without a centre the vertex's own rounding is still worth a try, as the last.
  const std::span<const double> end = status == lp::Status::optimal ? center_->values() : vertex;
  rounds_ = status == lp::Status::optimal ? rounds_ + 1 : options_.rounds;
  std::vector<double> direction(vertex.size());
  for (Column j = 0; j < size_of(vertex); ++j) direction[j] = end[j] - vertex[j];
  search_->begin(vertex, direction, budget);
  stage_ = Stage::walking;
}

void CenterRounding::walk(Budget& budget) {
  if (!search_->walk(budget)) return;
  if (rounds_ >= options_.rounds) {
    stage_ = Stage::done;
  } else if (context_.pool.objective() < cutoff_) {
    begin_anew();
  } else {
    stage_ = center_->cut(center_->values(), budget) ? Stage::centering : Stage::done;
  }
}

}  // namespace foothold::heuristics
