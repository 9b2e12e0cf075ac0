#include <cmath>

#include "heuristics/soundness.hpp"
#include "local_search/jump_walk.hpp"
#include "local_search/one_opt.hpp"
#include "local_search/tabu_walk.hpp"
#include "search/problem.hpp"
#include "support/dense_mip.hpp"
#include "support/random_lp.hpp"

namespace foothold::heuristics {
namespace {

using Point = std::vector<double>;

/// Σ penalties + price · x_j with column j at a value, from fresh activities.
double merit(const mip::Model& model, const WalkState& state, Column j, double value,
             double price = 0) {
  Point point(state.point().begin(), state.point().end());
  point[j] = value;
  const Point activities = model.relaxation.activities(point);
  double sum = price * value;
  for (Row i = 0; i < model.row_count(); ++i) sum += state.row(i).penalty(activities[i]);
  return sum;
}

TEMPLATE_TEST_CASE("a walk's state agrees with a fresh computation", "", JumpWalk, TabuWalk) {
  for (int seed = 0; seed < 20; ++seed) {
    const Problem problem(test::larger_mip(seed));
    const mip::Model& model = problem.model();
    TestType walk(problem, Random(seed));
    Budget budget({.work = 200'000});
    walk.run(budget);
    const WalkState& state = walk.state();
    CHECK(state.objective() == Approx(model.relaxation.objective(state.point())).margin(1e-7));
    const Point activities = model.relaxation.activities(state.point());
    for (Row i = 0; i < model.row_count(); ++i) {
      CHECK(state.row(i).activity == Approx(activities[i]).margin(1e-7));
      CHECK(state.violated().contains(i) == state.row(i).is_violated());
    }
    if (walk.has_solution()) CHECK(test::mip_feasibility_fault(model, walk.best()).empty());
  }
}

TEMPLATE_TEST_CASE("a walk takes the same steps however it is sliced", "", JumpWalk, TabuWalk) {
  const Problem problem(test::larger_mip(3));
  TestType whole(problem, Random(1));
  Budget once({.work = 300'000});
  whole.run(once);
  TestType sliced(problem, Random(1));
  Budget budget({.work = 300'000});
  while (budget.remains()) {
    Budget slice = budget.slice(777);
    sliced.run(slice);
  }
  CHECK(std::ranges::equal(whole.state().point(), sliced.state().point()));
  CHECK(whole.best_objective() == sliced.best_objective());
}

TEST_CASE("scores and jump values are those that trying every value gives") {
  for (int seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    const Problem problem(test::larger_mip(seed));
    const mip::Model& model = problem.model();
    JumpWalk walk(problem, Random(seed));
    Budget budget({.work = 5000 * Work{seed % 20}});
    walk.run(budget);
    WalkState state = walk.state();
    for (Column j = 0; j < model.column_count(); ++j) {
      const double now = merit(model, state, j, state.value(j));
      if (state.is_binary(j)) {
        const double flipped = merit(model, state, j, state.flip(j).value);
        CHECK(walk.score(j) == Approx(now - flipped).margin(1e-4));
      } else if (state.is_integer(j)) {
        constexpr double kPrice = 0.25;
        double least = kInfinity;
        const auto lowest = static_cast<int>(model.relaxation.column_lower[j]);
        for (int value = lowest; value <= model.relaxation.column_upper[j]; ++value) {
          least = std::min(least, merit(model, state, j, value, kPrice));
        }
        const double best = JumpValue(state).find(state, j, kPrice).value;
        CHECK(merit(model, state, j, best, kPrice) == Approx(least).margin(1e-4));
      }
    }
  }
}

TEST_CASE("a compound move keeps choose-one rows and reaches the best assignment") {
  constexpr Index kSize = 6;
  Random random(4);
  std::vector<Point> rows(2 * kSize, Point(kSize * kSize));
  Point cost;
  for (Index k = 0; k < kSize * kSize; ++k) {
    rows[k / kSize][k] = rows[kSize + k % kSize][k] = 1;
    cost.push_back(random.below(100));
  }
  const Point ones(2 * kSize, 1);
  const mip::Model model = test::with_types(
      test::dense_lp(rows, cost, ones, ones, Point(cost.size(), 0), Point(cost.size(), 1)),
      std::string(cost.size(), 'i'));
  std::vector<Index> choice{0, 1, 2, 3, 4, 5};
  double best = kInfinity;
  do {
    double sum = 0;
    for (Index i = 0; i < kSize; ++i) sum += cost[i * kSize + choice[i]];
    best = std::min(best, sum);
  } while (std::next_permutation(choice.begin(), choice.end()));
  CHECK(test::RecordedSolve(model, test::only({"tabu"}, false), 3'000'000).result.objective ==
        best);
}

TEST_CASE("both searches reach the optimum of most small integer programs") {
  for (const std::string name : {"jump", "tabu"}) {
    CAPTURE(name);
    int optimal = 0;
    for (int seed = 0; seed < 40; ++seed) {
      Random random(seed);
      mip::Model model = test::random_mip(random, {.binaries = 8, .generals = 2, .continuous = 0});
      if (seed % 2 == 0) model.sense = mip::Sense::maximize;
      const test::RecordedSolve run(model, test::only({name}, false), 300'000);
      test::require_sound_incumbents(model, run);
      const double found = model.in_own_sense(run.result.objective.value_or(std::nan("")));
      optimal += found <= test::enumerate(model).objective + 1e-6 ? 1 : 0;
    }
    CHECK(optimal >= 34);
  }
}

TEST_CASE("after 1-opt no step of one integer gains") {
  int changes = 0;
  for (int seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Problem problem(test::random_mip(random, {.generals = 2, .rows = 3}));
    const mip::Model& model = problem.model();
    const std::vector<Point> solutions = test::enumerate(model).feasible_points;
    Point point = solutions[random.below(size_of(solutions))];
    const double before = model.relaxation.objective(point);
    Budget budget;
    changes += one_opt(problem, point, budget) ? 1 : 0;
    REQUIRE(test::mip_feasibility_fault(model, point).empty());
    CHECK(model.relaxation.objective(point) <= before + 1e-9);
    for (Column j = 0; j < model.column_count(); ++j) {
      if (!model.is_integer(j) || model.relaxation.cost[j] == 0) continue;
      Point shifted = point;
      shifted[j] += model.relaxation.cost[j] < 0 ? 1 : -1;
      CHECK_FALSE(test::mip_feasibility_fault(model, shifted).empty());
    }
  }
  CHECK(changes > 15);
}

}  // namespace
}  // namespace foothold::heuristics
