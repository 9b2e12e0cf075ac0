#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "local_branching/elastic_model.hpp"
#include "pump/three_stage_pump.hpp"
#include "search/staged_heuristic.hpp"

namespace foothold::heuristics {
namespace {

struct PointRepairOptions {
  enum class Artificials : std::uint8_t { binary, big_m };

  int pump_rounds = 100;
  PumpOptions::RoundingKind rounding = PumpOptions::RoundingKind::propagation;
  Artificials artificials = Artificials::binary;
  double big_m = 1e6;
  SchemeOptions scheme = repair_scheme();
};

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

/// Local branching from an infeasible point (Fischetti and Lodi 2008): the caller's start, or else
/// the rounded best point of a short pump. It ends once the pool has a solution.
class PointRepair final : public StagedHeuristic<PointRepair> {
 public:
  PointRepair(const Context& context, const PointRepairOptions& options)
      : StagedHeuristic(context), options_(options), model_(context.problem.model()) {}

  [[nodiscard]] std::int64_t iterations() const override {
    return (pump_ ? pump_->iterations() : 0) + (scheme_ ? scheme_->iterations() : 0);
  }

 private:
  void begin(lp::Status /*status*/, Budget& budget) override {
    const std::span<const double> vertex = root().values();
    if (has_start() || options_.pump_rounds == 0) return begin_branching(vertex, budget);
    pump_.emplace(context_, PumpOptions{.rounding = options_.rounding,
                                        .binary_rounds = options_.pump_rounds,
                                        .integer_rounds = options_.pump_rounds,
                                        .enumeration = false});
    go_to(&PointRepair::pump);
  }

  void begin_without_vertex(Budget& budget) override {
    begin_branching(std::vector<double>(model_.column_count()), budget);
  }

  [[nodiscard]] bool is_finished() const override {
    return StagedHeuristic::is_finished() || context_.pool.has_incumbent();
  }

  void pump(Budget& budget) {
    if (pump_->run(budget) == Progress::paused || context_.pool.has_incumbent()) return;
    begin_branching(pump_->best_point().empty() ? root().values() : pump_->best_point(), budget);
  }

  [[nodiscard]] bool has_start() const { return context_.options.start.size() > 0; }

  void begin_branching(std::span<const double> point, Budget& budget) {
    options_.scheme = fitted(options_.scheme, context_);
    const std::vector<double> start =
        has_start() ? rounded(model_, context_.with_start(point)) : rounded(model_, point);
    const std::vector<RowExcess> violated = violations(model_, start);
    context_.log("the point violates " + std::to_string(violated.size()) + " rows");
    if (violated.empty() && offer(start, budget)) return finish();

    std::optional<double> price;
    if (options_.artificials == PointRepairOptions::Artificials::big_m) {
      price = options_.big_m;
      options_.scheme.pull = 0;
    }
    elastic_.emplace(model_, start, violated, price);
    budget.spend(elastic_->model().relaxation.columns.nonzeros());
    options_.scheme.tree.gap = {.relative = 0};  // The caller's is meant for another objective.
    elastic_->begin(scheme_, options_.scheme, [this](std::span<const double> found, Budget& payer) {
      return elastic_->violated_count(found) > 0 ||
             offer(found.first(model_.column_count()), payer);
    });
    go_to(&PointRepair::branch);
  }

  void branch(Budget& budget) {
    scheme_->step(budget);
    const BranchingScheme::State state = scheme_->state();
    const bool solved = context_.pool.has_incumbent();
    if (!solved && state == BranchingScheme::State::searching) return;
    finish();
    context_.log("found " + std::string(solved ? "a" : "no") + " solution in " +
                 std::to_string(scheme_->neighborhoods()) + " neighbourhoods");
    // Every solution of the model has a count of zero.
    const bool counts = options_.artificials == PointRepairOptions::Artificials::binary;
    if (!solved && counts && state == BranchingScheme::State::exhausted && scheme_->bound() > 0.5) {
      context_.pool.report_bound(kInfinity);
    }
  }

  bool offer(std::span<const double> point, Budget& budget) const {
    return context_.offer(point, budget) != SolutionPool::Offer::rejected;
  }

  PointRepairOptions options_;
  const mip::Model& model_;

  std::optional<ThreeStagePump> pump_;
  std::optional<ElasticModel> elastic_;
  std::optional<BranchingScheme> scheme_;
};

}  // namespace

Recipe point_repair() {
  return recipe<PointRepair>("repair",
                             "Local branching from an infeasible point (Fischetti and Lodi 2008).",
                             PointRepairOptions{});
}

}  // namespace foothold::heuristics
