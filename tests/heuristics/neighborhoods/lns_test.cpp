#include <algorithm>
#include <cmath>

#include "heuristics/soundness.hpp"
#include "neighborhoods/fixer.hpp"
#include "neighborhoods/graph_order.hpp"
#include "neighborhoods/neighborhood_kinds.hpp"
#include "support/dense_mip.hpp"
#include "support/random_lp.hpp"
#include "tree/sub_mip.hpp"

namespace foothold::heuristics {
namespace {

using Point = std::vector<double>;

TEST_CASE("a neighbourhood holds its centre, and just the solutions within its bounds") {
  for (int seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Problem problem(test::random_mip(random, {.binaries = 7, .ordered_sets = seed % 4 / 3}));
    const mip::Model& model = problem.model();
    const std::vector<Point> solutions = test::enumerate(model).feasible_points;
    if (solutions.empty()) continue;
    const Point& center = solutions[random.below(size_of(solutions))];
    const NeighborhoodKind kind{"", 1, 1, static_cast<NeighborhoodKind::Order>(seed % 3)};
    Budget budget;
    const std::vector<Column> order = fixing_order(problem, kind, {center}, random, budget).columns;
    mip::Knowledge knowledge(problem);
    const mip::ModelChanges bounds =
        fix_around(knowledge, kInfinity, order, center, 0.5, budget).value();
    const auto is_free = [&](Column j) { return bounds.lower[j] < bounds.upper[j]; };
    CHECK(2 * std::ranges::count_if(order, is_free) <= size_of(order));

    const auto is_inside = [&](const Point& point) {
      return std::ranges::all_of(order, [&](Column j) {
        return point[j] >= bounds.lower[j] && point[j] <= bounds.upper[j];
      });
    };
    REQUIRE(is_inside(center));
    double best = kInfinity;
    for (const Point& point : solutions) {
      if (is_inside(point)) best = std::min(best, model.relaxation.objective(point));
    }
    const Point found = mip::SubMip(model).solve(bounds, {.gap = {.relative = 0}}, budget).point;
    REQUIRE(test::mip_feasibility_fault(model, found).empty());
    CHECK(model.relaxation.objective(found) == Approx(best).margin(1e-6));
  }
}

TEST_CASE("the graph order walks along a chain, and then enters what is apart") {
  std::vector<Point> rows(5, Point(8));
  for (Index i = 0; i < 5; ++i) rows[i][i] = rows[i][i + 1] = 1;
  const Problem problem(test::with_types(
      test::dense_lp(rows, Point(8), Point(5, 1), Point(5, 2), Point(8), Point(8, 1)), "iiiiiiii"));
  Random random;
  Budget budget;
  std::vector<Column> order = nearest_first(problem, std::vector<Row>{4}, random, budget);
  std::sort(order.begin(), order.begin() + 2);
  std::sort(order.end() - 2, order.end());
  CHECK(order == std::vector<Column>{4, 5, 3, 2, 1, 0, 6, 7});
}

TEST_CASE("each kind of neighbourhood improves on a poor start by itself") {
  for (const NeighborhoodKind& kind : neighborhood_kinds()) {
    if (kind.center == NeighborhoodKind::Center::near_miss) continue;
    CAPTURE(kind.name);
    const bool needs_others = kind.rival == NeighborhoodKind::Rival::solutions;
    Options options = test::only({"lns"}, false);
    for (const NeighborhoodKind& other : neighborhood_kinds()) {
      if (&other == &kind || (needs_others && other.name == "mutation")) continue;
      options.settings.push_back({"lns." + std::string(other.name), "off"});
    }
    int optimal = 0;
    for (int seed = 0; seed < 10; ++seed) {
      Random random(seed);
      const mip::Model model = test::random_mip(random, {.binaries = 8, .rows = 4});
      const test::Enumeration truth = test::enumerate(model);
      const Point worst = std::ranges::max(truth.feasible_points, {}, [&](const Point& point) {
        return model.relaxation.objective(point);
      });
      options.start.clear();
      for (Column j = 0; j < model.column_count(); ++j) options.start.add(j, worst[j]);
      const test::RecordedSolve run(model, options, 3'000'000);
      test::require_agreement(model, truth, run, false);
      optimal += run.objectives.back() <= truth.objective + 1e-5 ? 1 : 0;
    }
    CHECK(optimal >= 9);
  }
}

TEST_CASE("RINS and LP-and-Fix go on at the nodes of a tree until it ends") {
  for (const std::string name : {"rins", "lp-and-fix"}) {
    for (int seed = 0; seed < 60; ++seed) {
      CAPTURE(name, seed);
      Random random(seed);
      const mip::Model model = test::random_mip(random, {.binaries = 8, .generals = 2});
      const test::RecordedSolve run(model, test::only({name}, false, {{name + ".period", "1"}}));
      test::require_agreement(model, test::enumerate(model), run, true);
    }
  }
}

}  // namespace
}  // namespace foothold::heuristics
