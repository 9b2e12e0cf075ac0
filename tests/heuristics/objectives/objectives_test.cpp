#include <algorithm>
#include <cmath>
#include <numeric>

#include "foothold/heuristics/solve.hpp"
#include "support/catch.hpp"
#include "support/dense_mip.hpp"
#include "support/errors.hpp"
#include "support/random_mip.hpp"

namespace foothold {
namespace {

using Point = std::vector<double>;

double value_at(const Objective& objective, std::span<const double> point) {
  return std::inner_product(point.begin(), point.end(), objective.cost.begin(), objective.constant);
}

Objective random_objective(Random& random, Index columns, int priority) {
  Objective objective{.cost = Point(columns), .priority = priority};
  for (double& cost : objective.cost) cost = std::floor(5 * random.uniform()) - 2;
  objective.constant = std::floor(9 * random.uniform());
  return objective;
}

/// Equations with random coefficients, each with a slack to either side; no search proves the least
/// sum of slacks soon. The last column is in no row.
mip::Model market_split() {
  constexpr Index kRows = 6;
  constexpr Index kItems = 50;
  Random random(1);
  std::vector<Point> rows(kRows, Point(kItems + 2 * kRows + 1));
  Point sides;
  for (Row i = 0; i < kRows; ++i) {
    for (Column j = 0; j < kItems; ++j) rows[i][j] = std::floor(100 * random.uniform());
    sides.push_back(std::floor(std::accumulate(rows[i].begin(), rows[i].end(), 0.0) / 2));
    rows[i][kItems + 2 * i] = 1;
    rows[i][kItems + 2 * i + 1] = -1;
  }
  Point cost(rows[0].size(), 1);
  std::fill_n(cost.begin(), kItems, 0);
  cost.back() = 0;
  Point upper(cost.size(), 5000);
  std::fill_n(upper.begin(), kItems, 1);
  return test::with_types(test::dense_lp(rows, cost, sides, sides, Point(cost.size()), upper),
                          std::string(cost.size(), 'i'));
}

Options split_then_last_column(const mip::Model& model) {
  Options options;
  options.objectives = {{.cost = model.relaxation.cost, .priority = 1},
                        {.cost = Point(model.column_count())}};
  options.objectives[1].cost.back() = -1;
  return options;
}

TEST_CASE("priorities, weights and tolerances give the optimum of enumeration") {
  for (int seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    mip::Model model = test::random_mip(random, {.binaries = 7, .continuous = 0, .rows = 3});
    if (seed % 2 == 1) model.sense = mip::Sense::maximize;
    Options options{.gap = 0, .pool_size = 3};
    for (const int priority : {1, 5, -2, 1}) {
      options.objectives.push_back(random_objective(random, model.column_count(), priority));
    }
    std::vector<Objective>& objectives = options.objectives;
    objectives[0].weight = 0.5;
    objectives[3].weight = -2;
    objectives[0].absolute_tolerance = seed % 3;
    objectives[1].relative_tolerance = seed % 5 * 0.11;
    std::vector<Result::Solution> seen;
    options.on_incumbent = [&](const Incumbent& incumbent) {
      seen.push_back({incumbent.objective, {incumbent.point.begin(), incumbent.point.end()}});
    };
    const Result result = solve(model, options);
    REQUIRE(result.status == SolveStatus::optimal);
    CHECK(test::mip_feasibility_fault(model, result.point).empty());

    std::vector<Point> points = test::enumerate(model).feasible_points;
    const auto keep_best = [&](const auto& value, double absolute, double relative) {
      double best = kInfinity;
      for (const Point& point : points) best = std::min(best, model.in_own_sense(value(point)));
      const double worst = best + std::max(absolute, relative * std::abs(best)) + 1e-9;
      std::erase_if(points, [&](const Point& x) { return model.in_own_sense(value(x)) > worst; });
      return model.in_own_sense(best);
    };
    const auto of = [&](int k) {
      return [&objectives, k](const Point& x) { return value_at(objectives[k], x); };
    };
    const double first = keep_best(of(1), 0, objectives[1].relative_tolerance);
    keep_best([&](const Point& x) { return 0.5 * of(0)(x) - 2 * of(3)(x); }, 0.5 * (seed % 3), 0);
    for (const Result::Solution& kept : result.pool) {
      CHECK(std::ranges::count(points, kept.point) == 1);
      CHECK(kept.objective == of(1)(kept.point));
    }
    CHECK(result.pool.size() == std::min<std::size_t>(3, points.size()));
    keep_best(of(2), 0, 0);
    CHECK(std::ranges::count(points, result.point) == 1);

    CHECK(result.bound == first);
    CHECK(result.objective == of(1)(result.point));
    for (int k = 0; k < 4; ++k) CHECK(result.objective_values.at(k) == of(k)(result.point));
    CHECK(seen.back().point == result.point);
    CHECK(seen.back().objective == result.objective);
    for (Index k = 1; k < size_of(seen); ++k) CHECK(seen[k].point != seen[k - 1].point);
  }
}

TEST_CASE("with continuous columns each stage is proved, and keeps the optimum before it") {
  for (int seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const int integers = seed % 2;
    mip::Model model = test::random_mip(
        random, {.binaries = 4 * integers + 1, .generals = integers, .continuous = 7, .rows = 6});
    Options options{.gap = 0};
    for (const int priority : {3, 2, 1}) {
      Objective objective = random_objective(random, model.column_count(), priority);
      for (double& cost : objective.cost) cost = random.uniform() < 0.5 ? 0 : cost / 7;
      options.objectives.push_back(objective);
    }
    const Result result = solve(model, options);
    REQUIRE(result.status == SolveStatus::optimal);
    for (int k = 0; k < 3; ++k) {
      model.relaxation.cost = options.objectives[k].cost;
      model.relaxation.offset = 0;
      const double best = test::enumerate(model).objective;
      CHECK(std::abs(result.objective_values[k] - options.objectives[k].constant - best) < 1e-5);
      SparseMatrix row;
      for (Column j = 0; j < model.column_count(); ++j) {
        if (model.relaxation.cost[j] != 0) row.add_entry(j, model.relaxation.cost[j]);
      }
      row.close_vector();
      model.relaxation.add_rows(row, Point{-kInfinity}, Point{best + 1e-10});
    }
  }
}

TEST_CASE("a hard first stage leaves work for the second, and nothing is called optimal") {
  constexpr Work kWork = 20'000'000;
  const mip::Model model = market_split();
  const Result result = solve(model, split_then_last_column(model), {.work = kWork});
  CHECK(result.status == SolveStatus::feasible);
  CHECK(result.point.back() == 5000);
  CHECK(result.work < kWork + kWork / 10);
  CHECK(result.bound < result.objective);
}

TEST_CASE("the solution limit counts the incumbents of all stages") {
  const mip::Model model = market_split();
  Options options = split_then_last_column(model);
  options.solution_limit = 2;
  int incumbents = 0;
  options.on_incumbent = [&](const Incumbent&) { ++incumbents; };
  CHECK(solve(model, options).status == SolveStatus::feasible);
  CHECK(incumbents == 2);
}

TEST_CASE("an infeasible or unbounded stage ends the solve") {
  mip::Model model = test::with_types(
      test::dense_lp({{1, 0}}, {0, 0}, {1}, {kInfinity}, {0, 0}, {3, kInfinity}), "ic");
  Options options;
  options.objectives = {{.cost = {1, 0}, .priority = 1}, {.cost = {0, -1}}};
  const Result unbounded = solve(model, options);
  CHECK(unbounded.status == SolveStatus::unbounded);
  CHECK(unbounded.objective == 1);
  model.relaxation.row_lower[0] = 4;
  const Result infeasible = solve(model, options);
  CHECK(infeasible.status == SolveStatus::infeasible);
  CHECK(infeasible.objective_values.empty());
}

TEST_CASE("a malformed objective is named") {
  const mip::Model model = test::with_types(test::dense_lp({}, {0}, {}, {}, {0}, {1}), "i");
  const auto error_for = [&](const Objective& objective) {
    Options options;
    options.objectives = {{.cost = {1}}, objective};
    return test::error_of([&] { return solve(model, options); });
  };
  CHECK(error_for({.cost = {1, 2}}) ==
        "invalid objective 1: it has 2 costs, but there are 1 columns");
  CHECK(error_for({.cost = {NAN}}) == "invalid objective 1: the cost of x0 is not finite");
  CHECK(error_for({.cost = {1}, .weight = kInfinity}) ==
        "invalid objective 1: its weight is not finite");
  CHECK(error_for({.cost = {1}, .relative_tolerance = -1}) ==
        "invalid objective 1: its tolerances must be finite and at least 0");
}

}  // namespace
}  // namespace foothold
