#include "line_search/line_search.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "heuristics/line_search/search_rig.hpp"
#include "line_search/end_point.hpp"
#include "support/catch.hpp"
#include "support/dense_mip.hpp"

namespace foothold::heuristics {
namespace {

using Point = std::vector<double>;
using test::SearchRig;

std::vector<Point> roundings(const lp::LinearProgram& box, const Segment& segment,
                             const Point& origin, const Point& direction) {
  std::vector<Column> columns(origin.size());
  std::iota(columns.begin(), columns.end(), 0);
  Breakpoints breakpoints(box, segment);
  Budget budget;
  breakpoints.aim(columns, origin, direction, budget);
  Point point;
  for (const double value : breakpoints.start()) point.push_back(std::floor(value + 0.5));
  std::vector<Point> points{point};
  while (!breakpoints.empty()) {
    const Breakpoints::Breakpoint next = breakpoints.pop(budget);
    point[next.column] += next.step;
    points.push_back(point);
  }
  return points;
}

lp::LinearProgram cube(Index count, double lower, double upper) {
  return test::dense_lp({}, Point(count, 0), {}, {}, Point(count, lower), Point(count, upper));
}

TEST_CASE("the line of Figure 1 gains points by extension and by projection") {
  const auto walk = [](double to, bool projection) {
    return roundings(cube(3, 0, 1), {.from = 0, .to = to, .projection = projection},
                     {0.1, 0.1, 0.1}, {0.2 - 0.1, 0.3 - 0.1, 0.4 - 0.1});
  };
  CHECK(walk(1, true) == std::vector<Point>{{0, 0, 0}});
  CHECK(walk(2, true) == std::vector<Point>{{0, 0, 0}, {0, 0, 1}, {0, 1, 1}});
  CHECK(walk(9, false) == walk(2, true));
  CHECK(walk(4, true) == std::vector<Point>{{0, 0, 0}, {0, 0, 1}, {0, 1, 1}, {1, 1, 1}});
}

TEST_CASE("equal breakpoints are taken one by one, by column") {
  CHECK(roundings(cube(2, 0, 1), {}, {0.25, 0.75}, {0.5, -0.5}) ==
        std::vector<Point>{{0, 1}, {1, 1}, {1, 0}});
}

TEST_CASE("a steep line stays within reach of its origin") {
  CHECK(roundings(cube(1, -kInfinity, kInfinity), {.reach = 1}, {7.2}, {1e12}) ==
        std::vector<Point>{{6}, {7}, {8}});
}

TEST_CASE("the breakpoints give the roundings of sampled points, in order") {
  Random random(1);
  for (int trial = 0; trial < 50; ++trial) {
    Point origin(5);
    Point direction(5);
    for (double& value : origin) value = random.uniform(-3, 4);
    for (double& value : direction) value = random.chance(0.2) ? 0 : random.uniform(-4, 4);
    const std::vector<Point> walked = roundings(cube(5, -3, 4), {}, origin, direction);
    auto place = walked.begin();
    Point sample(5);
    for (int k = 0; k <= 300; ++k) {
      for (Column j = 0; j < 5; ++j) {
        sample[j] = std::clamp(std::rint(origin[j] + (k / 100.0 - 1) * direction[j]), -3.0, 4.0);
      }
      place = std::find(place, walked.end(), sample);
      if (place == walked.end() || (k == 0 && place != walked.begin())) FAIL("trial " << trial);
    }
    CHECK(sample == walked.back());
  }
}

TEST_CASE("the search finds the best solution among the roundings of its line") {
  Random random(2);
  int found = 0;
  for (int trial = 0; trial < 150; ++trial) {
    const mip::Model model = test::random_mip(
        random, {.binaries = 4, .generals = 2, .continuous = trial % 3, .rows = 3});
    const test::Enumeration truth = test::enumerate(model);
    // The line passes near a solution.
    Point origin = truth.feasible_points[random.below(size_of(truth.feasible_points))];
    Point direction(origin.size());
    for (Column j = 0; j < model.column_count(); ++j) {
      if (!model.is_integer(j)) continue;
      origin[j] += random.uniform(-0.6, 0.6);
      direction[j] = random.uniform(-1, 1);
    }
    double best = kInfinity;
    for (const Point& rounding : roundings(model.relaxation, {}, origin, direction)) {
      for (const Point& solution : truth.feasible_points) {
        bool same = true;
        for (Column j = 0; j < model.column_count(); ++j) {
          same = same && (!model.is_integer(j) || std::rint(solution[j]) == rounding[j]);
        }
        if (same) best = std::min(best, model.relaxation.objective(solution));
      }
    }
    SearchRig rig(model);
    LineSearch search(rig.context, {.propagation = false});
    search.begin(origin, direction, rig.budget);
    for (bool ended = false; !ended;) {
      Budget slice = rig.budget.slice(200);
      ended = search.walk(slice);
    }
    REQUIRE(rig.pool.has_incumbent() == (best < kInfinity));
    if (best == kInfinity) continue;
    CHECK(rig.pool.objective() == Approx(best).margin(1e-6));
    ++found;
  }
  CHECK(found > 75);
}

TEST_CASE("propagation completes a swap that the line only begins") {
  const mip::Model model =
      test::with_types(test::dense_lp({{1, 1}}, {2, 1}, {1}, {1}, {0, 0}, {1, 1}), "ii");
  for (const bool propagation : {false, true}) {
    SearchRig rig(model);
    LineSearch search(rig.context, {.propagation = propagation});
    search.begin(Point{0.8, 0.2}, Point{0, 1}, rig.budget);
    REQUIRE(search.walk(rig.budget));
    CHECK(rig.points.back() == (propagation ? Point{0, 1} : Point{1, 0}));
  }
}

TEST_CASE("a line keeps its highest point in a model that maximizes, and else its lowest") {
  // 3x + y with y ≤ 5 − x. The line's roundings are x = 1, 2, 3, 4, from either end.
  for (const mip::Sense sense : {mip::Sense::maximize, mip::Sense::minimize}) {
    for (const double slope : {1.0, -1.0}) {
      mip::Model model = test::with_types(
          test::dense_lp({{1, 1}}, {3, 1}, {-kInfinity}, {5}, {0, 0}, {5, 5}), "ic");
      model.set_sense(sense);
      SearchRig rig(model);
      LineSearch search(rig.context, {});
      search.begin(Point{2.5 - slope / 2, 0}, Point{slope, 0}, rig.budget);
      REQUIRE(search.walk(rig.budget));
      const bool maximizes = sense == mip::Sense::maximize;
      REQUIRE(rig.pool.has_incumbent());
      CHECK(rig.points.front()[0] == 2.5 - 1.5 * slope);  // It begins at α = −1.
      CHECK(rig.points.back() == (maximizes ? Point{4, 1} : Point{1, 0}));
      CHECK(rig.pool.result().objective == (maximizes ? 13 : 3));
    }
  }
}

Point end_of(const mip::Model& model, EndPoint::Kind kind, Point point) {
  const Problem problem(model);
  Point direction(point.size());
  Budget budget;
  REQUIRE(make_end_point(problem, kind, 0)->aim(point, direction, budget));
  for (Column j = 0; j < size_of(point); ++j) point[j] += direction[j];
  return point;
}

TEST_CASE("the conic direction sums the violated sides, weighted by their distances") {
  // (1, 1) exceeds the first row by 2, lacks 0.25 in the second, and satisfies the third.
  const mip::Model model = test::with_types(
      test::dense_lp({{3, 4}, {0, -1}, {1, 1}}, {0, 0}, {0, -0.75, 0}, {5, 0, 2}, {0, 0}, {1, 1}),
      "ii");
  const Point end = end_of(model, EndPoint::Kind::conic, {0.6, 0.7});
  CHECK(end[0] == Approx(0.6 - 0.4 * 3));
  CHECK(end[1] == Approx(0.7 - 0.4 * 4 - 0.25));
}

TEST_CASE("a violated row counts twice in the weighted centre") {
  // On x ≥ 0 and 2x ≤ 3, log x + w·log(3 − 2x) peaks at 1.5/(1 + w).
  const mip::Model model =
      test::with_types(test::dense_lp({{2}}, {0}, {-kInfinity}, {3}, {0}, {kInfinity}), "i");
  CHECK(end_of(model, EndPoint::Kind::center, {1.5})[0] == Approx(0.75).margin(1e-4));
  CHECK(end_of(model, EndPoint::Kind::weighted_center, {1.5})[0] == Approx(0.5).margin(1e-4));
}

TEST_CASE("a cut holds the continuous columns at the point") {
  // The cut from x + y ≤ 2 at y = 1.4 is x ≤ 0.6. Then y = 1 − x/2, and 1/x − 2/(2 − x) = 1/(0.6 −
  // x).
  const mip::Model model = test::with_types(
      test::dense_lp({{1, 1}}, {0, 0}, {-kInfinity}, {2}, {0, 0}, {kInfinity, kInfinity}), "ic");
  const double x = end_of(model, EndPoint::Kind::weighted_center, {0.6, 1.4})[0];
  CHECK(1 / x - 2 / (2 - x) == Approx(1 / (0.6 - x)).margin(1e-2));
}

TEST_CASE("the line search leaves the pump's path unchanged, and only adds solutions") {
  Random random(3);
  int gains = 0;
  for (int trial = 0; trial < 60; ++trial) {
    const mip::Model model =
        test::random_mip(random, {.binaries = 20, .generals = 8, .continuous = 3, .rows = 16});
    const std::vector<Setting> settings{{"binary-rounds", "30"}, {"integer-rounds", "30"}};
    SearchRig alone(model);
    SearchRig scouted(model);
    REQUIRE(alone.run("propagation-pump", settings));
    REQUIRE(scouted.run("line-search-pump", settings));
    CHECK(scouted.log == alone.log);  // It has the rounds and least distance of each stage.
    CHECK(scouted.pool.objective() <= alone.pool.objective() + 1e-6);
    gains += scouted.pool.objective() < alone.pool.objective() - 1e-6 ? 1 : 0;
  }
  CHECK(gains >= 3);
}

const char* on_or_off(bool is_on) { return is_on ? "on" : "off"; }

TEST_CASE("every variant agrees with enumeration, in small slices") {
  Random random(4);
  const std::array end_points{"conic", "center", "weighted-center", "random"};
  for (int trial = 0; trial < 160; ++trial) {
    mip::Model model = test::random_mip(random, test::random_mip_shape(random, trial % 3 == 0));
    if (trial % 5 < 2) model.set_sense(mip::Sense::maximize);
    const std::vector<Setting> settings{{"end-point", end_points[trial % 4]},
                                        {"projection", on_or_off(random.chance(0.7))},
                                        {"propagation", on_or_off(random.chance(0.5))},
                                        {"steer", on_or_off(random.chance(0.5))},
                                        {"binary-rounds", "8"},
                                        {"integer-rounds", "8"}};
    const test::Enumeration truth = test::enumerate(model);
    SearchRig rig(model);
    INFO("trial " << trial);
    REQUIRE(rig.run("line-search-pump", settings, 2000));
    CHECK(rig.fault(truth).empty());
    CHECK(rig.pool.has_incumbent() == (truth.status != test::Enumeration::Status::infeasible));
  }
}

TEST_CASE("steering hands the pump the line's feasible point") {
  // The relaxation gives 0.3. The pump's own rounding is 0, and the line leads on to 1.
  const mip::Model model =
      test::with_types(test::dense_lp({{10}}, {1}, {3}, {kInfinity}, {0}, {1}), "i");
  for (const bool steer : {false, true}) {
    SearchRig rig(model);
    REQUIRE(rig.run("line-search-pump",
                    {{"steer", on_or_off(steer)}, {"rounding", "simple"}, {"threshold", "fixed"}}));
    CHECK(rig.log.ends_with(steer ? "after 1 rounds" : "after 2 rounds"));
  }
}

}  // namespace
}  // namespace foothold::heuristics
