#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "base/random.hpp"
#include "line_search/candidate.hpp"
#include "pump/pump_options.hpp"
#include "search/heuristic.hpp"

namespace foothold::heuristics {

struct RandomizedRoundingOptions {
  int vertices = 200;
  int samples = 20;
  int hull = 10;
  PumpOptions::RoundingKind rounding = PumpOptions::RoundingKind::simple;
};

void declare(OptionTable& table, RandomizedRoundingOptions& options);

/// Finds vertices of the relaxation with random objectives, and rounds random points of the convex
/// hull of the latest ones (as described by Namazifar, Lougee-Heimer and Forrest 2009).
class RandomizedRounding final : public Heuristic {
 public:
  RandomizedRounding(const Context& context, const RandomizedRoundingOptions& options)
      : context_(context), options_(options), random_(context.options.seed) {}

  Progress run(Budget& budget) override;
  [[nodiscard]] std::int64_t iterations() const override;

 private:
  enum class Stage : std::uint8_t { relaxation, vertex, sampling, submitting, done };

  void solve_relaxation(Budget& budget);
  void draw_objective(Budget& budget);
  void find_vertex(Budget& budget);
  void keep_vertex();
  void draw_sample(Budget& budget);
  void submit(Budget& budget);

  Context context_;
  RandomizedRoundingOptions options_;
  Random random_;
  Stage stage_ = Stage::relaxation;
  std::optional<lp::Simplex> simplex_;
  std::optional<Candidate> candidate_;
  std::unique_ptr<Rounding> rounding_;
  std::vector<std::vector<double>> hull_;
  std::vector<double> sample_;
  int vertices_ = 0;
  int samples_ = 0;  // Since the last vertex.
};

}  // namespace foothold::heuristics
