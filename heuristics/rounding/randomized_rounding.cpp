#include "rounding/randomized_rounding.hpp"

#include <cmath>
#include <numeric>

namespace foothold::heuristics {
namespace {

// The model's costs outweigh the random ones by a factor between 1 and 10 to this power, so that
// the vertices range from anywhere to nearly optimal.
constexpr double kObjectiveDecades = 3;

}  // namespace

void declare(OptionTable& table, RandomizedRoundingOptions& options) {
  table.add_integer("vertices", options.vertices, 1, 1'000'000'000,
                    "The number of vertices to find.");
  table.add_integer("samples", options.samples, 1, 1'000'000'000,
                    "The number of points to round after each vertex.");
  table.add_integer("hull", options.hull, 1, 1000,
                    "The points are mixed from this many of the latest vertices.");
  table.add_choice("rounding", options.rounding, {"simple", "propagation"},
                   "Round each column by itself, or propagate each value before the next.");
}

Heuristic::Progress RandomizedRounding::run(Budget& budget) {
  while (stage_ != Stage::done && budget.remains()) {
    switch (stage_) {
      case Stage::relaxation: solve_relaxation(budget); break;
      case Stage::vertex: find_vertex(budget); break;
      case Stage::sampling: draw_sample(budget); break;
      case Stage::submitting: submit(budget); break;
      case Stage::done: break;
    }
  }
  return stage_ == Stage::done ? Progress::finished : Progress::paused;
}

std::int64_t RandomizedRounding::iterations() const {
  if (!simplex_) return 0;
  return simplex_->iterations() - context_.relaxation.simplex().iterations() +
         candidate_->iterations();
}

void RandomizedRounding::solve_relaxation(Budget& budget) {
  const lp::Status status = context_.relaxation.solve(budget);
  if (status == lp::Status::interrupted) return;
  stage_ = Stage::done;
  if (status != lp::Status::optimal && status != lp::Status::unbounded) return;
  simplex_.emplace(context_.relaxation.simplex());
  candidate_.emplace(context_);
  rounding_ = make_rounding(context_.problem, options_.rounding, fixed_threshold);
  keep_vertex();
}

void RandomizedRounding::draw_objective(Budget& budget) {
  const mip::Model& model = context_.problem.model();
  const std::vector<double>& cost = model.relaxation.cost;
  const double norm = std::sqrt(std::inner_product(cost.begin(), cost.end(), cost.begin(), 0.0));
  const double weight = std::pow(10.0, random_.uniform(0, kObjectiveDecades));
  const double factor = norm == 0 ? 0 : weight * std::sqrt(candidate_->integers().size()) / norm;
  for (Column j = 0; j < model.column_count(); ++j) {
    simplex_->set_cost(j, factor * cost[j] + (model.is_integer(j) ? random_.uniform(-1, 1) : 0));
  }
  budget.spend(10 * size_of(cost));
  stage_ = Stage::vertex;
}

/// An unbounded objective still ends on a vertex: that from which the ray leaves.
void RandomizedRounding::find_vertex(Budget& budget) {
  const lp::Status status = simplex_->solve(budget);
  if (status == lp::Status::optimal || status == lp::Status::unbounded) {
    keep_vertex();
  } else if (status != lp::Status::interrupted) {
    stage_ = Stage::done;
  }
}

void RandomizedRounding::keep_vertex() {
  if (size_of(hull_) < options_.hull) hull_.emplace_back();
  const std::span<const double> vertex = simplex_->values();
  hull_[vertices_ % options_.hull].assign(vertex.begin(), vertex.end());
  sample_ = hull_[vertices_ % options_.hull];
  ++vertices_;
  samples_ = 0;
  stage_ = Stage::sampling;
}

/// The first sample is the new vertex. The others have weights that are uniform on the simplex.
void RandomizedRounding::draw_sample(Budget& budget) {
  const std::span<const Column> integers = candidate_->integers();
  if (samples_ > 0) {
    double total = 0;
    for (const std::vector<double>& vertex : hull_) {
      const double weight = -std::log1p(-random_.uniform());
      total += weight;
      const double share = total == 0 ? 1 : weight / total;
      for (const Column j : integers) sample_[j] += share * (vertex[j] - sample_[j]);
      budget.spend(10 + size_of(integers));
    }
  }
  rounding_->round(integers, sample_, random_, budget);
  candidate_->load(sample_, budget);
  ++samples_;
  stage_ = Stage::submitting;
}

void RandomizedRounding::submit(Budget& budget) {
  if (!candidate_->submit(budget)) return;
  if (samples_ < options_.samples) {
    stage_ = Stage::sampling;
  } else if (vertices_ < options_.vertices) {
    draw_objective(budget);
  } else {
    stage_ = Stage::done;
  }
}

}  // namespace foothold::heuristics
