#include <cmath>
#include <cstdint>
#include <memory>
#include <numeric>
#include <optional>
#include <vector>

#include "base/random.hpp"
#include "base/work_costs.hpp"
#include "line_search/candidate.hpp"
#include "pump/pump_options.hpp"
#include "search/staged_heuristic.hpp"

namespace foothold::heuristics {
namespace {

// The model's costs outweigh the random ones by a factor between 1 and 10 to this power, so that
// the vertices range from anywhere to nearly optimal.
constexpr double kObjectiveDecades = 3;

struct RandomizedRoundingOptions {
  int vertices = 200;
  int samples = 20;
  int hull = 10;
  PumpOptions::RoundingKind rounding = PumpOptions::RoundingKind::simple;
};

void declare(OptionTable& table, RandomizedRoundingOptions& options) {
  table.add_integer("vertices", options.vertices, 1, kLargestCount,
                    "The number of vertices to find.");
  table.add_integer("samples", options.samples, 1, kLargestCount,
                    "The number of points to round after each vertex.");
  table.add_integer("hull", options.hull, 1, 1000,
                    "The points are mixed from this many of the latest vertices.");
  table.add_choice("rounding", options.rounding, {"simple", "propagation"},
                   "Round each column by itself, or propagate each value before the next.");
}

/// Finds vertices of the relaxation with random objectives, and rounds random points of the convex
/// hull of the latest ones (as described by Namazifar, Lougee-Heimer and Forrest 2009).
class RandomizedRounding final : public StagedHeuristic<RandomizedRounding> {
 public:
  RandomizedRounding(const Context& context, const RandomizedRoundingOptions& options)
      : StagedHeuristic(context), options_(options), random_(context.options.seed) {}

  [[nodiscard]] std::int64_t iterations() const override {
    if (!simplex_) return 0;
    return simplex_->iterations() - root().iterations() + candidate_->iterations();
  }

 private:
  void begin(lp::Status /*status*/, Budget& /*budget*/) override {
    simplex_.emplace(root());
    candidate_.emplace(context_);
    rounding_ = make_rounding(context_.problem, options_.rounding, fixed_threshold);
    keep_vertex();
  }

  void draw_objective(Budget& budget) {
    const mip::Model& model = context_.problem.model();
    const std::vector<double>& cost = model.relaxation.cost;
    const double norm = std::sqrt(std::inner_product(cost.begin(), cost.end(), cost.begin(), 0.0));
    const double weight = std::pow(10.0, random_.uniform(0, kObjectiveDecades));
    const double factor = norm == 0 ? 0 : weight * std::sqrt(candidate_->integers().size()) / norm;
    for (Column j = 0; j < model.column_count(); ++j) {
      simplex_->set_cost(j, factor * cost[j] + (model.is_integer(j) ? random_.uniform(-1, 1) : 0));
    }
    budget.spend(work::kVisit * size_of(cost));
    go_to(&RandomizedRounding::find_vertex);
  }

  /// An unbounded objective still ends on a vertex: that from which the ray leaves.
  void find_vertex(Budget& budget) {
    const lp::Status status = simplex_->solve(budget);
    if (status == lp::Status::optimal || status == lp::Status::unbounded) {
      keep_vertex();
    } else if (status != lp::Status::interrupted) {
      finish();
    }
  }

  void keep_vertex() {
    if (size_of(hull_) < options_.hull) hull_.emplace_back();
    const std::span<const double> vertex = simplex_->values();
    hull_[vertices_ % options_.hull].assign(vertex.begin(), vertex.end());
    sample_ = hull_[vertices_ % options_.hull];
    ++vertices_;
    samples_ = 0;
    go_to(&RandomizedRounding::draw_sample);
  }

  /// The first sample is the new vertex. The others have weights that are uniform on the simplex.
  void draw_sample(Budget& budget) {
    const std::span<const Column> integers = candidate_->integers();
    if (samples_ > 0) {
      double total = 0;
      for (const std::vector<double>& vertex : hull_) {
        const double weight = -std::log1p(-random_.uniform());
        total += weight;
        const double share = total == 0 ? 1 : weight / total;
        for (const Column j : integers) sample_[j] += share * (vertex[j] - sample_[j]);
        budget.spend(work::kVisit + size_of(integers));
      }
    }
    rounding_->round(integers, sample_, random_, budget);
    candidate_->load(sample_, budget);
    ++samples_;
    go_to(&RandomizedRounding::submit);
  }

  void submit(Budget& budget) {
    if (!candidate_->submit(budget)) return;
    if (samples_ < options_.samples) {
      go_to(&RandomizedRounding::draw_sample);
    } else if (vertices_ < options_.vertices) {
      draw_objective(budget);
    } else {
      finish();
    }
  }

  RandomizedRoundingOptions options_;
  Random random_;
  std::optional<lp::Simplex> simplex_;
  std::optional<Candidate> candidate_;
  std::unique_ptr<Rounding> rounding_;
  std::vector<std::vector<double>> hull_;
  std::vector<double> sample_;
  int vertices_ = 0;
  int samples_ = 0;  // Since the last vertex.
};

}  // namespace

Recipe randomized_rounding() {
  return recipe<RandomizedRounding>("randomized-rounding",
                                    "Rounds random points between vertices of the relaxation.",
                                    RandomizedRoundingOptions{});
}

}  // namespace foothold::heuristics
