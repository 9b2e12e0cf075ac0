#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "local_branching/elastic_model.hpp"
#include "local_branching/scheme.hpp"
#include "pump/three_stage_pump.hpp"
#include "search/heuristic.hpp"

namespace foothold::heuristics {

struct PointRepairOptions {
  enum class Artificials : std::uint8_t { binary, big_m };

  int pump_rounds = 100;
  PumpOptions::RoundingKind rounding = PumpOptions::RoundingKind::propagation;
  Artificials artificials = Artificials::binary;
  double big_m = 1e6;
  SchemeOptions scheme = {
      .form = DistanceForm::asymmetric, .radius = 10, .neighborhood_work = 8e7, .pull = 0.2};
};

void declare(OptionTable& table, PointRepairOptions& options);

/// Local branching from an infeasible point (Fischetti and Lodi 2008): the caller's start, or else
/// the rounded best point of a short pump. It ends once the pool has a solution.
class PointRepair final : public Heuristic {
 public:
  PointRepair(const Context& context, const PointRepairOptions& options)
      : context_(context), options_(options), model_(context.problem.model()) {}

  Progress run(Budget& budget) override;
  [[nodiscard]] std::int64_t iterations() const override;

 private:
  enum class Stage : std::uint8_t { relaxation, pumping, branching, done };

  void solve_relaxation(Budget& budget);
  void pump(Budget& budget);
  void begin_branching(Budget& budget);
  void branch(Budget& budget);
  bool offer(std::span<const double> point, Budget& budget) const;

  Context context_;
  PointRepairOptions options_;
  const mip::Model& model_;
  Stage stage_ = Stage::relaxation;

  std::optional<ThreeStagePump> pump_;
  std::vector<double> start_;

  std::optional<ElasticModel> elastic_;
  std::optional<BranchingScheme> scheme_;
};

}  // namespace foothold::heuristics
