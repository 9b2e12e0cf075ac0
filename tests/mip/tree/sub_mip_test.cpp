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
        random,
        {.binaries = 7, .generals = 2, .continuous = 0, .rows = 3, .semi_continuous = seed % 2});
    const std::vector<std::vector<double>> points = test::enumerate(model).feasible_points;
    const std::vector<double>& centre = points[random.below(size_of(points))];

    ModelChanges changes;
    const double cutoff = random.between(-10, 20);
    changes.rows.emplace_back().sides.upper = random.between(2, 8);
    std::vector<Column> fixed;
    for (Column column = 0; column < model.column_count(); ++column) {
      if (random.chance(0.3)) fixed.push_back(column);
      changes.cost.push_back(random.between(-5, 5));
      changes.rows[0].entries.add(column, 1);
    }
    for (const Column column : fixed) {
      changes.fix(model, {&column, &centre[column], 1});
    }

    double best = kInfinity;
    for (const std::vector<double>& point : points) {
      double objective = 0;
      for (Column j = 0; j < model.column_count(); ++j) objective += changes.cost[j] * point[j];
      if (std::all_of(fixed.begin(), fixed.end(),
                      [&](Column j) { return point[j] == centre[j]; }) &&
          changes.rows[0].entries.view().dot(point) <= changes.rows[0].sides.upper &&
          objective <= cutoff) {
        best = std::min(best, objective);
      }
    }

    Budget budget;
    SubMip sub_mip(model);
    TreeOptions options = TreeOptions::quick();
    options.gap.relative = 0;
    sub_mip.start(changes, options, budget);
    sub_mip.tree().set_cutoff(cutoff);
    std::optional<SubMip::Result> outcome;
    while (!outcome) {
      Budget slice = budget.slice(200);
      outcome = sub_mip.run(slice);
    }
    const SubMip::Result& result = outcome.value();
    REQUIRE(result.status == (best < kInfinity ? TreeStatus::optimal : TreeStatus::infeasible));
    REQUIRE(result.point.empty() == (best == kInfinity));
    if (result.point.empty()) continue;
    ++feasible;
    REQUIRE(result.objective == best);
    REQUIRE(test::mip_feasibility_fault(model, result.point).empty());
  }
  CHECK(feasible > 50);
}

TEST_CASE("An extra column can repair a row, and follows the model's columns in a solution") {
  Model model;
  model.relaxation = test::dense_lp({{2, 2}}, {1, 3}, {3}, {3}, {0, 0}, {1, 1});
  model.column_types.assign(2, ColumnType::integer);
  ModelChanges changes;
  changes.columns.push_back({.cost = 10, .entries = {{0}, {1}}});
  const Model elastic = changed_model(model, changes);

  Budget budget;
  SubMip sub_mip(elastic);
  CHECK(sub_mip.solve({}, TreeOptions::quick(), budget).point == std::vector<double>{1, 0, 1});

  sub_mip.start({}, TreeOptions::quick(), budget, /*work_limit=*/1);
  CHECK(sub_mip.run(budget).value().status == TreeStatus::interrupted);
}

TEST_CASE("A sub-MIP whose fixings alone violate a row is infeasible") {
  Model model;
  model.relaxation =
      test::dense_lp({{1, 1, 0}}, {1, 1, 1}, {-kInfinity}, {1}, {0, 0, 0}, {1, 1, 1});
  model.column_types.assign(3, ColumnType::integer);
  ModelChanges changes;
  changes.fix(model, SparseVector{{0, 1}, {1, 1}}.view());
  if (GENERATE(false, true)) changes.fix(model, SparseVector{{2}, {0}}.view());
  Budget budget;
  SubMip sub_mip(model);
  sub_mip.start(changes, {.presolve = GENERATE(false, true)}, budget);
  CHECK(sub_mip.run(budget).value().status == TreeStatus::infeasible);
}
