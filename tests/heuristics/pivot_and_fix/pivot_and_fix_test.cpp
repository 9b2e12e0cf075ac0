#include <cmath>
#include <set>

#include "heuristics/soundness.hpp"
#include "pivot_and_fix/adaptive_limits.hpp"
#include "pivot_and_fix/fixing.hpp"
#include "pivot_and_fix/vertex_walk.hpp"
#include "support/catch.hpp"
#include "support/dense_mip.hpp"
#include "support/random_mip.hpp"

namespace foothold::heuristics {
namespace {

using Point = std::vector<double>;

mip::Model larger_mip(Random& random) {
  return test::random_mip(random, {.binaries = 25, .generals = 8, .continuous = 4, .rows = 16});
}

/// Three integers in [0, 9] under the one row lower ≤ 2x − 4y + 6z ≤ upper.
mip::Model one_row(double lower, double upper) {
  return test::with_types(
      test::dense_lp({{2, -4, 6}}, {1, 1, 1}, {lower}, {upper}, {0, 0, 0}, {9, 9, 9}), "iii");
}

TEST_CASE("the pattern that follows the pivots equals a fresh count") {
  Random random(1);
  int pivots = 0;
  for (int trial = 0; trial < 20; ++trial) {
    const mip::Model model = larger_mip(random);
    IntegerPattern pattern(model);
    lp::Simplex simplex(model.relaxation);
    simplex.set_observer([&](const lp::Pivot& pivot) {
      pattern.update(pivot.point, pivot.moved);
      Index fractional = 0;
      for (const Column j : pattern.integers()) {
        fractional += std::abs(pivot.point[j] - std::rint(pivot.point[j])) > 1e-6 ? 1 : 0;
      }
      IntegerPattern fresh(model);
      fresh.assign(pivot.point);
      REQUIRE(pattern.fractional_count() == fractional);
      REQUIRE(pattern.signature() == fresh.signature());
      ++pivots;
      return true;
    });
    Budget budget;
    simplex.solve(budget, lp::Method::primal);
  }
  CHECK(pivots > 200);
}

TEST_CASE("a tilted row stays near the row and pushes towards its bound") {
  const auto upward_draws = [](double lower, double upper) {
    const Problem problem(one_row(lower, upper));
    const TiltedRows rows(problem, 0.25);
    Random random;
    SparseVector cost;
    int upward = 0;
    for (int draw = 0; draw < 100; ++draw) {
      rows.draw(random, cost);
      const double sign = cost.values[0] < 0 ? -1 : 1;
      REQUIRE(sign * cost.values[1] == Approx(-4).margin(1));
      REQUIRE(sign * cost.values[2] == Approx(6).margin(1.5));
      REQUIRE(cost.values[1] != -2 * cost.values[0]);
      upward += sign < 0 ? 1 : 0;
    }
    return upward;
  };
  CHECK(upward_draws(-kInfinity, 5) == 100);
  CHECK(upward_draws(5, kInfinity) == 0);
  CHECK(upward_draws(5, 5) == 0);
  CHECK(upward_draws(3, 5) == Approx(50).margin(20));
}

TEST_CASE("the walk stops once at each pattern, and only where the cutoff can be met") {
  Random random(2);
  int stops = 0;
  for (int trial = 0; trial < 20; ++trial) {
    const Problem problem(larger_mip(random));
    lp::Simplex root(problem.model().relaxation);
    Budget budget;
    REQUIRE(root.solve(budget) == lp::Status::optimal);
    const double cutoff = root.objective() + 10;
    VertexWalk walk(problem, root, {.return_to_optimum = trial % 2 == 0, .barren_pivots = 50},
                    random);
    walk.set_cutoff(cutoff, budget);
    std::set<Point> seen;
    for (int step = 0; step < 40; ++step) {
      if (step % 3 == 1) walk.stride(5000);
      Budget slice = budget.slice(step % 2 == 0 ? 100 : 100'000);
      if (walk.advance(6, slice) != VertexWalk::Stop::promising) continue;
      const IntegerPattern& pattern = walk.pattern();
      REQUIRE(pattern.fractional_count() <= 6);
      lp::Simplex face = root;
      Point values(problem.model().column_count(), 0.5);
      for (const auto [j, value] : choose_fixings(pattern, 0, {}, random)) {
        values[j] = value;
        face.set_column_bounds(j, value, value);
      }
      REQUIRE(seen.insert(values).second);
      REQUIRE(face.solve(budget) == lp::Status::optimal);
      REQUIRE(face.objective() <= cutoff + 1e-5);
      ++stops;
    }
  }
  CHECK(stops > 100);
}

TEST_CASE("a stride passes vertices that would be promising") {
  Random random(5);
  const Problem problem(larger_mip(random));
  lp::Simplex root(problem.model().relaxation);
  Budget budget;
  REQUIRE(root.solve(budget) == lp::Status::optimal);
  const auto pivots_to_second_stop = [&](Work stride) {
    VertexWalk walk(problem, root, {}, random);
    REQUIRE(walk.advance(33, budget) == VertexWalk::Stop::promising);
    walk.stride(stride);
    REQUIRE(walk.advance(33, budget) == VertexWalk::Stop::promising);
    return walk.iterations();
  };
  CHECK(pivots_to_second_stop(0) < 10);
  CHECK(pivots_to_second_stop(1'000'000) > 100);
}

TEST_CASE("fixing stops at the threshold and spares what differs from the relaxation") {
  IntegerPattern pattern(one_row(0, 9));
  pattern.assign(Point{0.5, 3, 7});
  const Point optimum{0, 2, 7};
  const Point reduced_costs{0, 100, 1};
  Random random;
  const SparseVector fixings = choose_fixings(pattern, 2, {optimum, reduced_costs}, random);
  CHECK(fixings.indices == std::vector<Column>{2});
  CHECK(fixings.values == Point{7});
  const Point incumbent{0, 3, 6};
  CHECK(choose_fixings(pattern, 2, {optimum, reduced_costs, incumbent}, random).indices ==
        std::vector<Column>{1});
  CHECK(choose_fixings(pattern, 1, {}, random).size() == 2);
  CHECK(choose_fixings(pattern, 5, {}, random).size() == 0);
}

TEST_CASE("the integer slack of an equation is neither counted nor fixed") {
  const auto watched = [](double lower) {
    const IntegerPattern pattern(test::with_types(
        test::dense_lp({{7, 5, 1}}, {0, 0, 1}, {lower}, {9}, {0, 0, 0}, {1, 2, kInfinity}), "iii"));
    return std::vector(pattern.integers().begin(), pattern.integers().end());
  };
  CHECK(watched(9) == std::vector<Column>{0, 1});
  CHECK(watched(-kInfinity) == std::vector<Column>{0, 1, 2});
}

TEST_CASE("threshold and node limit follow the paper's rules") {
  AdaptiveLimits limits({}, 4000);
  const auto repeat = [&](int times, NeighborhoodSearch::Outcome outcome) {
    for (int k = 0; k < times; ++k) limits.record(outcome);
  };
  repeat(2, {.improved = true, .exhausted = true});
  repeat(2, {.improved = false, .exhausted = false});
  CHECK(limits.threshold() == 400);
  repeat(1, {.improved = false, .exhausted = false});
  CHECK(limits.threshold() == 300);
  repeat(3, {.improved = true, .exhausted = true});
  CHECK(limits.threshold() == 375);
  repeat(3, {.improved = true, .exhausted = false});
  CHECK(limits.threshold() == 375);
  CHECK(limits.node_limit() == 2 * PivotAndFixOptions{}.nodes);
  for (int k = 0; k < 50; ++k) limits.record_barren_walk();
  CHECK(limits.threshold() == 2600);
}

TEST_CASE("all that the fixing heuristics claim agrees with enumeration") {
  const std::string name = GENERATE("pivot-and-fix", "lp-and-fix", "rins");
  Random random(3);
  int feasible = 0;
  int optimal = 0;
  for (int trial = 0; trial < 200; ++trial) {
    const mip::Model model =
        test::random_mip(random, test::random_mip_shape(random, trial % 3 == 0));
    const test::Enumeration truth = test::enumerate(model);
    const std::vector<Setting> settings{{"pivot-and-fix.patience", "3"},
                                        {"pivot-and-fix.barren-pivots", "30"}};
    const test::RecordedSolve solve(model, test::only({name}, trial % 2 == 0, settings));
    const Result& result = solve.result;
    CAPTURE(name, trial);
    test::require_true_claims(model, truth, solve);
    if (truth.status != test::Enumeration::Status::optimal) continue;
    ++feasible;
    if (result.objective && model.in_own_sense(*result.objective) < truth.objective + 1e-5) {
      ++optimal;
    }
  }
  CHECK(optimal > (name == "pivot-and-fix" ? 0.95 : 0.6) * feasible);
}

TEST_CASE("a seed repeats the search") {
  Random random(4);
  const mip::Model model = test::random_mip(random, {.binaries = 80, .generals = 20, .rows = 50});
  const test::RecordedSolve first(model, test::only({"pivot-and-fix"}), 25'000'000);
  const test::RecordedSolve second(model, test::only({"pivot-and-fix"}), 25'000'000);
  CHECK(!first.points.empty());
  CHECK(first.points == second.points);
  CHECK(first.result.iterations == second.result.iterations);
}

}  // namespace
}  // namespace foothold::heuristics
