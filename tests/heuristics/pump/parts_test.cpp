#include <algorithm>
#include <cmath>
#include <numeric>

#include "pump/history.hpp"
#include "pump/propagation_rounding.hpp"
#include "pump/pump.hpp"
#include "support/catch.hpp"
#include "support/dense_mip.hpp"

namespace foothold::heuristics {
namespace {

using Point = std::vector<double>;

/// Integers in [0, upper], under equations with these right-hand sides.
mip::Model integers(Index count, double upper, const std::vector<Point>& rows = {},
                    const Point& sides = {}) {
  return test::with_types(
      test::dense_lp(rows, Point(count, 1), sides, sides, Point(count, 0), Point(count, upper)),
      std::string(count, 'i'));
}

std::vector<Column> first(Index count) {
  std::vector<Column> columns(count);
  std::iota(columns.begin(), columns.end(), 0);
  return columns;
}

double unit_slope(double /*distance*/) { return 1; }

Point rounded(Rounding&& rounding, Point point, Index count) {
  Random random;
  Budget budget;
  rounding.round(first(count), point, random, budget);
  return point;
}

TEST_CASE("simple rounding takes the nearest value within the bounds, in the given columns") {
  const mip::Model model = integers(5, 3);
  CHECK(rounded(SimpleRounding(model, fixed_threshold), {0.49, 1.5, 3.7, -0.6, 0.3}, 4) ==
        Point{0, 2, 3, 0, 0.3});
}

TEST_CASE("an extreme threshold does not move a value that is integral") {
  CHECK(round_at(1 - 1e-9, 0) == 1);
  CHECK(round_at(1 + 1e-9, 1) == 1);
  CHECK(round_at(1.2, 0.9) == 2);
}

TEST_CASE("the random threshold has the paper's distribution") {
  // 2ω(1 − ω) ≤ 0.32 exactly when ω ≤ 0.2, and the upper half is its mirror image.
  Random random;
  constexpr int kDraws = 20'000;
  double low = 0;
  double high = 0;
  for (int k = 0; k < kDraws; ++k) {
    const double threshold = random_threshold(random);
    low += threshold <= 0.32 ? 1 : 0;
    high += threshold >= 0.68 ? 1 : 0;
  }
  CHECK(low / kDraws == Approx(0.2).margin(0.01));
  CHECK(high / kDraws == Approx(0.2).margin(0.01));
}

TEST_CASE("propagation keeps a choose-one row that simple rounding breaks") {
  const mip::Model model = integers(3, 1, {{1, 1, 1}}, {1});
  const mip::Structure structure(model);
  const Point point{0.25, 0.4, 0.35};
  CHECK(rounded(SimpleRounding(model, fixed_threshold), point, 3) == Point{0, 0, 0});
  CHECK(rounded(PropagationRounding(structure, fixed_threshold), point, 3) == Point{0, 1, 0});
}

TEST_CASE("propagation rounding steps around a contradiction, and survives a hopeless one") {
  // With x0 = 0 the rows demand x1 + x2 = 2 and x1 + x2 = x3 ≤ 1.
  const mip::Model model = integers(4, 1, {{1, 1, 1, 0}, {0, 1, 1, -1}}, {2, 0});
  const mip::Structure structure(model);
  CHECK(rounded(PropagationRounding(structure, fixed_threshold), {0.1, 0.8, 0.4, 0.6}, 4) ==
        Point{1, 1, 0, 1});

  const mip::Model odd_cycle = integers(3, 1, {{1, 1, 0}, {0, 1, 1}, {1, 0, 1}}, {1, 1, 1});
  const mip::Structure hopeless(odd_cycle);
  CHECK(rounded(PropagationRounding(hopeless, fixed_threshold), {0.4, 0.6, 0.7}, 3) ==
        Point{0, 1, 1});
}

TEST_CASE("a flip moves the farthest columns towards the point, which follows by a half") {
  const mip::Model model = integers(4, 5);
  Random random;
  Point point{0.25, 2.625, 1, 4.125};
  Point target{0, 3, 1, 4};
  FlipFarthest(model, 1).shake(first(4), point, target, random);
  CHECK(target == Point{0, 2, 1, 4});
  CHECK(point == Point{0.25, 2.125, 1, 4.125});
  FlipFarthest(model, 20).shake(first(4), point, target, random);
  CHECK(target == Point{1, 3, 1, 5});
}

TEST_CASE("a restart moves a column with probability distance + 0.2, within its bounds") {
  constexpr Index kCount = 20'000;
  const mip::Model model = integers(kCount, 1);
  Random random;
  for (const double distance : {0.0, 0.3}) {
    Point point(kCount, distance);
    Point target(kCount, 0);
    RandomRestart(model, 0.7).shake(first(kCount), point, target, random);
    const double moved = std::count(target.begin(), target.end(), 1.0);
    CHECK(moved + std::count(target.begin(), target.end(), 0.0) == kCount);
    CHECK(moved / kCount == Approx(distance + 0.2).margin(0.015));
  }
}

TEST_CASE("the history tells a repeat from a longer cycle, and both from another share") {
  const auto key = [](const Point& target, double share = 0) {
    return History::key(first(2), target, share);
  };
  History history;
  history.add(key({0, 1, 7}));
  CHECK(history.find(key({-0.0, 1, 8})) == History::Visit::same_as_last);
  CHECK(history.find(key({1, 0, 7})) == History::Visit::first);
  history.add(key({2, 1, 7}));
  CHECK(history.find(key({0, 1, 7}, 0.004)) == History::Visit::earlier);
  CHECK(history.find(key({0, 1, 7}, 0.006)) == History::Visit::first);
}

TEST_CASE("the objective's share fades, scaled by the norms") {
  Distance distance(unit_slope, Point{3, 0, 0, 4}, 1, 0.5);
  distance.fade_objective();
  distance.fade_objective();
  distance.reweigh(first(4), Point(4, 0.3), Point(4, 0));
  CHECK(distance.objective_factor() == Approx(0.25 / 0.75 * 2 / 5));
}

TEST_CASE("a projection is the nearest point, also to targets between the bounds") {
  // On x + 2y = 7.5, a miss is made up most cheaply by y alone.
  const mip::Model model = integers(2, 5, {{1, 2}}, {7.5});
  Projection projection(model.relaxation, lp::Simplex(model.relaxation));
  Distance distance(unit_slope, model.relaxation.cost, 0, 0);
  Budget budget;
  for (const Point& target : {Point{2, 2}, Point{0, 5}, Point{3, 1}, Point{5, 4}}) {
    distance.reweigh(first(2), target, target);
    projection.aim(target, distance);
    REQUIRE(projection.solve(budget) == lp::Status::optimal);
    CHECK(projection.point()[0] == Approx(target[0]).margin(1e-9));
    CHECK(projection.point()[1] == Approx((7.5 - target[0]) / 2));
  }
}

TEST_CASE("a long projection changes its method and still ends at the nearest point") {
  // Each pair x + y = 1.5 starts from (1, 0.5), and takes one pivot to reach (0.5, 1).
  constexpr Index kPairs = 1200;
  lp::LinearProgram program;
  Point target;
  for (Index k = 0; k < kPairs; ++k) {
    const SparseVector entry{{program.add_row(1.5, 1.5)}, {1}};
    for (const double value : {0, 1}) {
      program.add_column(value, 0, 1, entry.view());
      target.push_back(value);
    }
  }
  lp::Simplex simplex(program);
  lp::Basis basis{{}, std::vector(kPairs, lp::BasisStatus::at_lower)};
  for (const double value : target) {
    basis.columns.push_back(value == 0 ? lp::BasisStatus::at_upper : lp::BasisStatus::basic);
  }
  simplex.set_basis(basis);

  Projection projection(program, simplex);
  Distance distance(unit_slope, program.cost, 0, 0);
  distance.reweigh(first(2 * kPairs), target, target);
  projection.aim(target, distance);
  Budget budget;
  REQUIRE(projection.solve(budget) == lp::Status::optimal);
  CHECK(projection.iterations() >= kPairs);
  CHECK(program.objective(projection.point()) == Approx(kPairs));
}

}  // namespace
}  // namespace foothold::heuristics
