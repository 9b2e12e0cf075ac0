#include <cmath>

#include "diving/fixing_search.hpp"
#include "heuristics/soundness.hpp"
#include "search/problem.hpp"
#include "support/dense_mip.hpp"
#include "support/lessons.hpp"

namespace foothold::heuristics {
namespace {

// Learned no-goods that were wrong would cut the optimum off.
TEST_CASE("fix-and-propagate runs out of points only at the optimum") {
  for (int seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Problem problem(test::random_mip(
        random,
        {.binaries = 7, .generals = 2, .continuous = seed % 3, .plant_point = seed % 5 > 0}));
    const mip::Model& model = problem.model();
    mip::Knowledge knowledge(problem);
    FixingSearch search(knowledge, random);
    Budget budget({.work = 50'000'000});
    double best = kInfinity;
    for (auto outcome = FixingSearch::Outcome::paused;
         outcome != FixingSearch::Outcome::exhausted;) {
      REQUIRE(budget.remains());
      Budget slice = budget.slice(1000);
      outcome = search.run(slice);
      if (outcome != FixingSearch::Outcome::solved) continue;
      REQUIRE(test::mip_feasibility_fault(model, search.point()).empty());
      best = std::min(best, model.relaxation.objective(search.point()));
      search.set_cutoff(best - 1e-4);
    }
    const test::Enumeration truth = test::enumerate(model);
    CHECK(best == Approx(truth.objective).margin(2e-4));
    for (const auto& lesson : knowledge.lessons()) {
      REQUIRE(test::false_fact(*lesson, model, truth.feasible_points).empty());
    }
    CHECK(knowledge.lessons().back()->no_goods.back().empty());
  }
}

TEST_CASE("heuristics do not improve a solution by the tolerance of a row") {
  // min z with x + z ≥ 18 and y − z ≤ 0.
  const mip::Model model =
      test::with_types(test::dense_lp({{1, 0, 1}, {0, 1, -1}}, {0, 0, 1}, {18, -kInfinity},
                                      {kInfinity, 0}, {0, 0, 0}, {1, 1, 100}),
                       "iic");
  for (const std::string heuristic : {"fix-and-propagate", "tabu"}) {
    const Result result =
        solve(model, {.presolve = false, .heuristics = {heuristic}}, Limits{.work = 2'000'000});
    CHECK(result.objective == 17);
  }
}

TEST_CASE("a solution does not show the padding of propagated bounds") {
  // max x with x + y ≤ 4.5 and y ≥ 2.
  const Problem problem(test::with_types(
      test::dense_lp({{1, 1}}, {-1, 0}, {-kInfinity}, {4.5}, {0, 2}, {kInfinity, 3}), "ci"));
  mip::Knowledge knowledge(problem);
  FixingSearch search(knowledge, Random(0));
  search.set_cutoff(-2.4);
  Budget budget({.work = 10'000'000});
  auto outcome = FixingSearch::Outcome::failed;
  while (outcome == FixingSearch::Outcome::failed) outcome = search.run(budget);
  REQUIRE(outcome == FixingSearch::Outcome::solved);
  CHECK(search.point()[0] == 2.5);
}

TEST_CASE("each diving rule finds the optimum of most small models") {
  for (const std::string rule : {"all", "upward", "vector-length", "pseudocost", "guided",
                                 "coefficient", "fractional", "farkas"}) {
    CAPTURE(rule);
    int optimal = 0;
    for (int seed = 0; seed < 25; ++seed) {
      Random random(seed);
      mip::Model model = test::random_mip(random, {.binaries = 7, .generals = 2, .rows = 6});
      if (seed % 2 == 0) model.sense = mip::Sense::maximize;
      const test::RecordedSolve run(model, test::only({"dive"}, false, {{"dive.rule", rule}}),
                                    500'000);
      test::require_sound_incumbents(model, run);
      const double found = model.in_own_sense(run.result.objective.value_or(std::nan("")));
      optimal += found <= test::enumerate(model).objective + 1e-5 ? 1 : 0;
    }
    CHECK(optimal >= 23);
  }
}

TEST_CASE("on odd models these searches claim nothing false") {
  for (int seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const mip::Model model =
        test::random_mip(random, test::random_mip_shape(random, seed % 2 == 0));
    const test::Enumeration truth = test::enumerate(model);
    for (const std::string name : {"fix-and-propagate", "dive", "jump", "tabu"}) {
      CAPTURE(name);
      const test::RecordedSolve run(model, test::only({name}, false), 100'000);
      test::require_sound_incumbents(model, run);
      if (run.result.status != SolveStatus::unknown) {
        test::require_agreement(model, truth, run, false);
      }
    }
  }
}

}  // namespace
}  // namespace foothold::heuristics
