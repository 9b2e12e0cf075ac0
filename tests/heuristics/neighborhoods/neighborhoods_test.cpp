#include <algorithm>
#include <cmath>

#include "foothold/lp/simplex.hpp"
#include "heuristics/recorded_solve.hpp"
#include "support/catch.hpp"
#include "support/random_mip.hpp"

namespace foothold::heuristics {
namespace {

using Point = std::vector<double>;

mip::Model small_mip(Random& random) {
  return test::random_mip(random, {.binaries = 5, .generals = 2, .integral_costs = false});
}

Point relaxed_optimum(const mip::Model& model) {
  lp::Simplex simplex(model.relaxation);
  Budget budget;
  REQUIRE(simplex.solve(budget) == lp::Status::optimal);
  return simplex.solution().values;
}

/// The best objective among the solutions that keep each integer which `center` shares with
/// `vertex`.
double best_around(const mip::Model& model, const std::vector<Point>& solutions,
                   const Point& vertex, const Point& center) {
  double best = kInfinity;
  for (const Point& point : solutions) {
    bool is_inside = true;
    for (Column j = 0; j < model.column_count(); ++j) {
      const bool is_fixed = model.is_integer(j) && std::abs(vertex[j] - center[j]) < 1e-6;
      if (is_fixed && std::abs(point[j] - center[j]) > 0.5) is_inside = false;
    }
    if (is_inside) best = std::min(best, model.relaxation.objective(point));
  }
  return best;
}

TEST_CASE("LP-and-Fix finds the best solution that keeps the whole integers of the relaxation") {
  Random random(1);
  int empty = 0;
  for (int trial = 0; trial < 100; ++trial) {
    const mip::Model model = small_mip(random);
    const Point vertex = relaxed_optimum(model);
    Point rounded = vertex;
    for (double& value : rounded) value = std::rint(value);
    const double best = best_around(model, test::enumerate(model).feasible_points, vertex, rounded);
    const Result result =
        test::RecordedSolve(model, test::only({"lp-and-fix"}, false, {{"lp-and-fix.period", "0"}}))
            .result;
    if (best == kInfinity) {
      REQUIRE(result.status == SolveStatus::unknown);
      ++empty;
    } else {
      REQUIRE(result.objective.has_value());
      REQUIRE(model.in_own_sense(*result.objective) == Approx(best).margin(1e-5));
    }
  }
  CHECK(empty > 0);
  CHECK(empty < 70);
}

TEST_CASE("RINS finds the best solution that keeps what start and relaxation agree on") {
  Random random(2);
  int gains = 0;
  for (int trial = 0; trial < 100; ++trial) {
    const mip::Model model = small_mip(random);
    const std::vector<Point> solutions = test::enumerate(model).feasible_points;
    const Point& start = solutions[random.below(size_of(solutions))];
    Options options = test::only({"rins"}, false, {{"rins.period", "0"}});
    for (Column j = 0; j < model.column_count(); ++j) options.start.add(j, start[j]);
    const test::RecordedSolve solve(model, options);
    const double best = best_around(model, solutions, relaxed_optimum(model), start);
    REQUIRE(solve.result.objective.has_value());
    REQUIRE(model.in_own_sense(*solve.result.objective) == Approx(best).margin(1e-5));
    gains += solve.sources.back() == "rins" ? 1 : 0;
  }
  CHECK(gains > 30);
}

TEST_CASE("without a start, RINS improves on the pump") {
  Random random(3);
  int gains = 0;
  for (int trial = 0; trial < 30; ++trial) {
    const mip::Model model = test::random_mip(random, {.binaries = 20, .generals = 5, .rows = 12});
    const test::RecordedSolve solve(model, test::only({"rins"}, false, {{"rins.period", "0"}}));
    REQUIRE(test::mip_feasibility_fault(model, solve.result.point).empty());
    REQUIRE(solve.sources.front() == "pump");
    gains += solve.sources.back() == "rins" ? 1 : 0;
  }
  CHECK(gains > 3);
}

}  // namespace
}  // namespace foothold::heuristics
