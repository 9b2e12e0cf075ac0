#include "foothold/heuristics/solver.hpp"

#include <algorithm>
#include <string>
#include <vector>

#include "base/random.hpp"
#include "foothold/mip/verifier.hpp"
#include "support/catch.hpp"
#include "support/errors.hpp"
#include "support/random_lp.hpp"

namespace foothold {
namespace {

/// max 45c + 80t, 5c + 20t ≤ 400, 10c + 15t ≤ 450: the optimum is 2200 at (24, 14), with duals
/// 1, 4.
Solver furniture_lp() {
  Solver solver(mip::Sense::maximize);
  solver.add_row({}, {.upper = 400});
  solver.add_row({}, {.upper = 450});
  solver.add_column({{0, 5.0}, {1, 10.0}}, {.cost = 45});
  solver.add_column({{0, 20.0}, {1, 15.0}}, {.cost = 80});
  return solver;
}

mip::Model larger_lp() {
  Random random(1);
  mip::Model model;
  model.relaxation = test::random_lp(random, {.rows = 120, .columns = 200, .density = 0.05});
  model.column_types.resize(200);
  return model;
}

/// Binaries with the costs −1, −2, …, of which at most `most` may be taken.
Solver pick_best(Index count, double most) {
  Solver solver;
  solver.add_row({}, {.upper = most});
  for (Index k = 1; k <= count; ++k) {
    solver.add_column({{0, 1.0}}, {.cost = -1.0 * k, .upper = 1, .integer = true});
  }
  return solver;
}

TEST_CASE("an LP's duals are in its own sense, and price a new column") {
  Solver solver = furniture_lp();
  CHECK(solver.basis().columns.empty());
  const Result first = solver.solve();
  CHECK(first.objective == 2200);
  CHECK(first.gap == 0);
  CHECK(first.duals[0] == Approx(1));
  CHECK(first.duals[1] == Approx(4));
  CHECK(first.activities == std::vector{400.0, 450.0});

  const Column stool = solver.add_column({{0, 2.0}, {1, 3.0}}, {.cost = 10});
  const Result same = solver.solve();
  CHECK(same.iterations == 0);
  CHECK(same.reduced_costs[stool] == Approx(10 - 2 * 1 - 3 * 4));

  solver.set_column_bounds(stool, 5, 5);
  const Result forced = solver.solve();
  CHECK(*forced.objective == Approx(2200 - 5 * 4));
  CHECK(forced.reduced_costs[stool] == Approx(-4));
}

TEST_CASE("an LP needs few pivots after a small change, and none from its own basis") {
  Solver solver(larger_lp());
  const Result cold = solver.solve();
  REQUIRE(cold.status == SolveStatus::optimal);

  Solver other(larger_lp());
  other.set_basis(solver.basis());
  CHECK(other.solve().iterations == 0);
  other.set_basis({});
  CHECK(other.solve().iterations == cold.iterations);

  solver.set_coefficient(3, 5, 1);
  CHECK(solver.solve().iterations < cold.iterations / 4);
  solver.add_row({{7, 1.0}}, {.upper = cold.point[7] - 0.01});
  solver.remove_rows({0});
  CHECK(solver.solve().iterations < cold.iterations / 4);
  CHECK(test::error_of([&] { solver.set_basis(furniture_lp().solve().basis); }) ==
        "the basis has 2 columns and 2 rows, but the model has 200 and 120");
}

TEST_CASE("an LP that is interrupted again and again gets to its optimum") {
  const double optimum = solve(larger_lp()).objective.value();
  Solver solver(larger_lp());
  const Limits limits{.work = Solver(solver).solve().work / 4};
  int solves = 1;
  for (; solves < 20 && solver.solve({}, limits).status != SolveStatus::optimal; ++solves) {
  }
  CHECK(solves > 2);
  CHECK(solves < 20);
  CHECK(*solver.solve().objective == Approx(optimum));
}

TEST_CASE("an LP honours the cutoff and the callbacks") {
  Solver solver = furniture_lp();
  std::vector<double> incumbents;
  std::vector<SolveProgress> states;
  Options options;
  options.on_incumbent = [&](const Incumbent& found) { incumbents.push_back(found.objective); };
  options.on_progress = [&](const SolveProgress& state) { return states.push_back(state), true; };
  options.cutoff = 2201;
  const Result cut_off = solver.solve(options);
  CHECK(cut_off.status == SolveStatus::infeasible);
  CHECK(cut_off.duals.empty());
  CHECK(incumbents.empty());

  options.cutoff = 2200;
  CHECK(solver.solve(options).status == SolveStatus::optimal);
  CHECK(incumbents == std::vector{2200.0});
  CHECK(states.back().objective == 2200);
  CHECK(states.back().gap == 0);
  CHECK(!test::error_of([&] {
           return solver.solve({.settings = {{"tree.nonsense", "1"}}});
         }).empty());
}

TEST_CASE("an LP without an exact solution has the answer of a fresh solve") {
  Solver solver;
  solver.add_column({.cost = 1});
  solver.add_row({{0, 3.0}}, {.lower = 1});
  CHECK(solver.solve().status == SolveStatus::optimal);
  for (const double most : {0.3333333333, 0.333333, 0.3333}) {
    solver.set_column_bounds(0, 0, most);
    for (const double tolerance : {1e-9, 1e-6, 1e-3}) {
      Options options;
      options.feasibility_tolerance = tolerance;
      CHECK(solver.solve(options).status == solve(solver.model(), options).status);
    }
  }
}

TEST_CASE("a callback can read its solver, but not change or solve it") {
  Solver solver = furniture_lp();
  Options options;
  options.on_incumbent = [&](const Incumbent&) {
    CHECK(solver.coefficient(1, 0) == 10);
    CHECK(!test::error_of([&] { return solver.solve(); }).empty());
    solver.remove_rows({0});
  };
  CHECK(test::error_of([&] { return solver.solve(options); }) ==
        "the model is being solved, so it must stay as it is");
  CHECK(solver.solve().objective == 2200);
}

TEST_CASE("an old solution is the first incumbent, across removed and added columns") {
  Solver solver = pick_best(6, 2);
  CHECK(solver.solve().objective == -11);
  solver.set_column_bounds(5, 0, 0);
  solver.set_column_bounds(4, 0, 0);
  CHECK(solver.solve().objective == -7);

  // The solution before the last is now the better one again.
  solver.set_column_bounds(5, 0, 1);
  solver.set_column_bounds(4, 0, 1);
  solver.remove_columns({0});
  solver.add_column({{0, 1.0}}, {.cost = -20, .upper = 1, .integer = true});
  const Result first = solver.solve({.solution_limit = 1});
  CHECK(first.point == std::vector<double>{0, 0, 0, 1, 1, 0});
  CHECK(solver.solve().objective == -26);
}

TEST_CASE("an old solution that no longer holds is mended where it fails") {
  // Of each pair one is taken, and all cost the same: only the memory tells which.
  constexpr Index kPairs = 60;
  Random random(3);
  Solver solver;
  for (Index k = 0; k < kPairs; ++k) {
    const Row row = solver.add_row({}, {.lower = 1, .upper = 1});
    const double taken = random.below(2);
    for (const double value : {taken, 1 - taken}) {
      solver.add_column({{row, 1.0}}, {.cost = 1, .lower = value, .upper = value, .integer = true});
    }
  }
  std::vector<double> expected = solver.solve().point;
  for (Column j = 0; j < 2 * kPairs; ++j) solver.set_column_bounds(j, 0, 1);
  solver.add_row({{expected[10] == 1 ? 10 : 11, 1.0}}, {.upper = 0});
  std::swap(expected[10], expected[11]);
  CHECK(solver.solve({.presolve = false}).point == expected);
}

TEST_CASE("lazy rows follow their columns, and last until they are forgotten") {
  Solver solver = pick_best(6, 3);
  Options options;
  options.lazy_rows = [](std::span<const double> point) {
    std::vector<LinearRow> rows;
    for (const Column j : {2, 4}) {
      if (point[j] + point[j + 1] > 1.5) rows.push_back({{{j, 1}, {j + 1, 1}}, -kInfinity, 1});
    }
    return rows;
  };
  const Result first = solver.solve(options);
  CHECK(first.objective == -6 - 4 - 2);
  REQUIRE(solver.lazy_rows().size() == 2);

  // They hold without the callback, and once each however often they are given.
  Options known;
  known.known_lazy_rows = first.lazy_rows;
  CHECK(solver.solve(known).objective == -6 - 4 - 2);
  CHECK(solver.lazy_rows().size() == 2);

  solver.remove_columns({1, 2});
  REQUIRE(solver.lazy_rows().size() == 2);
  CHECK(solver.lazy_rows()[0].entries.size() + solver.lazy_rows()[1].entries.size() == 3);
  CHECK(solver.solve().objective == -6 - 4 - 1);
  solver.forget_lazy_rows();
  CHECK(solver.solve().objective == -6 - 5 - 4);
}

TEST_CASE("an LP that a limit stops has a solution, if one is easy to find") {
  Random random(1);
  Solver solver(mip::Sense::maximize);
  constexpr int kSize = 3000;
  for (int j = 0; j < kSize; ++j) solver.add_column({.cost = 1 + random.uniform(), .upper = 1});
  for (int i = 0; i < kSize; ++i) {
    std::vector<Entry> entries(10);
    for (Entry& entry : entries) entry = {random.below(kSize), 1 + random.uniform()};
    solver.add_row(entries, {.upper = 3});
  }
  const Result result = solver.solve({}, {.work = 50'000'000});
  CHECK(result.status == SolveStatus::feasible);
  CHECK(mip::verify(solver.model(), result.point).feasible());
}

TEST_CASE("a solution of another objective is checked and priced anew") {
  Solver solver = pick_best(4, 2);
  Options options;
  options.objectives = {{.cost = {-1, -1, 0, 0}, .priority = 1}, {.cost = {0, 0, -1, -1}}};
  CHECK(solver.solve(options).point == std::vector<double>{1, 1, 0, 0});
  CHECK(solver.solve().objective == -7);
  CHECK(solver.solve(options).objective_values == std::vector<double>{-2, 0});
}

}  // namespace
}  // namespace foothold
