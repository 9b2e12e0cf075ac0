#include "tree/sub_mip.hpp"

#include <algorithm>
#include <vector>

#include "support/catch.hpp"
#include "support/random_lp.hpp"
#include "support/random_mip.hpp"

using namespace foothold;
using namespace foothold::mip;

TEST_CASE("A sub-MIP finds the best enumerated point that obeys its fixings, row and cutoff") {
  int feasible = 0;
  for (int seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Model model = test::random_mip(
        random, {.binaries = 7, .generals = 2, .continuous = 0, .rows = 3, .semi_continuous = 1});
    const std::vector<std::vector<double>> points = test::enumerate(model).feasible_points;
    const std::vector<double>& centre = points[random.below(size_of(points))];

    SubMip sub_mip;
    sub_mip.options.gap.relative = 0;
    sub_mip.cutoff = random.between(-10, 20);
    sub_mip.rows.push_back({{}, -kInfinity, static_cast<double>(random.between(2, 8))});
    std::vector<Column> fixed;
    for (Column column = 0; column < model.column_count(); ++column) {
      if (random.chance(0.3)) fixed.push_back(column);
      sub_mip.cost.push_back(random.between(-5, 5));
      sub_mip.rows[0].entries.add(column, 1);
    }
    for (const Column column : fixed) sub_mip.fix(column, centre[column]);

    double best = kInfinity;
    for (const std::vector<double>& point : points) {
      double objective = 0;
      for (Column j = 0; j < model.column_count(); ++j) objective += sub_mip.cost[j] * point[j];
      if (std::all_of(fixed.begin(), fixed.end(),
                      [&](Column j) { return point[j] == centre[j]; }) &&
          sub_mip.rows[0].entries.view().dot(point) <= sub_mip.rows[0].upper &&
          objective <= sub_mip.cutoff) {
        best = std::min(best, objective);
      }
    }

    Budget budget;
    const SubMipResult result = solve_sub_mip(model, sub_mip, budget);
    REQUIRE(result.status == (best < kInfinity ? TreeStatus::optimal : TreeStatus::infeasible));
    REQUIRE(result.solutions.empty() == (best == kInfinity));
    if (result.solutions.empty()) continue;
    ++feasible;
    REQUIRE(result.solutions.back().objective == best);
    REQUIRE(test::mip_feasibility_fault(model, result.solutions.back().point).empty());
  }
  CHECK(feasible > 50);
}

TEST_CASE("An extra column can repair a row, and follows the model's columns in a solution") {
  Model model;
  model.relaxation = test::dense_lp({{2, 2}}, {1, 3}, {3}, {3}, {0, 0}, {1, 1});
  model.column_types.assign(2, ColumnType::integer);
  const Pseudocosts pseudocosts(2);
  SubMip sub_mip;
  sub_mip.columns.push_back({.cost = 10, .entries = {{0}, {1}}});
  sub_mip.pseudocosts = &pseudocosts;

  Budget budget;
  const SubMipResult result = solve_sub_mip(model, sub_mip, budget);
  REQUIRE(result.status == TreeStatus::optimal);
  CHECK(result.solutions.back().point == std::vector<double>{1, 0, 1});
  CHECK(result.bound == 11);

  Budget spent({.work = 0});
  CHECK(solve_sub_mip(model, sub_mip, spent).status == TreeStatus::interrupted);
}
