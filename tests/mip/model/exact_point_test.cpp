#include "model/exact_point.hpp"

#include <cmath>

#include "support/catch.hpp"
#include "support/dense_mip.hpp"
#include "support/random_mip.hpp"

namespace foothold::mip {
namespace {

using Point = std::vector<double>;
using Outcome = PointCompleter::Outcome;

/// min 500·open + x + 1000·bought with x ≤ 1e9·open, x + bought ≥ 8 and bought ≤ `supply`.
Model fixed_charge(double supply) {
  return test::with_types(test::dense_lp({{-1e9, 1, 0}, {0, 1, 1}}, {500, 1, 1000}, {-kInfinity, 8},
                                         {0, kInfinity}, {0, 0, 0}, {1, kInfinity, supply}),
                          "icc");
}

TEST_CASE("a point that survives rounding needs no budget") {
  const Model model = fixed_charge(10);
  Budget budget({.work = 0});
  Point point{1 - 1e-7, 9, -1e-9};
  PointCompleter completer(model);
  CHECK(completer.make_exact(point, budget) == Outcome::exact);
  CHECK(point == Point{1, 9, 0});
  CHECK(completer.objective() == 509);
}

TEST_CASE("flow through a switch that only looks closed is taken away") {
  Budget budget;
  Point point{8e-9, 8, 0};
  const Model short_of_supply = fixed_charge(7);
  CHECK(PointCompleter(short_of_supply).make_exact(point, budget) == Outcome::infeasible);

  const Model model = fixed_charge(10);
  PointCompleter completer(model);
  Budget empty({.work = 0});
  CHECK(completer.make_exact(point, empty) == Outcome::interrupted);
  CHECK(completer.make_exact(point, budget) == Outcome::exact);
  CHECK(point == Point{0, 0, 8});
}

TEST_CASE("optimizing finds a ray of the continuous part") {
  Model model = fixed_charge(kInfinity);
  model.relaxation.cost[2] = -1;
  Budget budget;
  Point point{1, 8, 0};
  CHECK(PointCompleter(model).optimize(point, budget) == Outcome::unbounded);
  CHECK(test::mip_feasibility_fault(model, point).empty());
}

TEST_CASE("every feasible choice is recovered from a blurred point") {
  Random random(1);
  int completed = 0;
  for (int trial = 0; trial < 150; ++trial) {
    const Model model = test::random_mip(random, test::random_mip_shape(random, true));
    const test::Enumeration truth = test::enumerate(model);
    if (truth.status != test::Enumeration::Status::optimal) continue;
    PointCompleter completer(model);
    Budget budget;
    double best = kInfinity;
    for (Point point : truth.feasible_points) {
      const double objective = model.relaxation.objective(point);
      for (double& value : point) value += random.uniform(-1e-4, 1e-4);
      REQUIRE(completer.optimize(point, budget) == Outcome::exact);
      REQUIRE(test::mip_feasibility_fault(model, point).empty());
      REQUIRE(completer.objective() <= objective + 1e-6);
      best = std::min(best, completer.objective());
      ++completed;
    }
    CHECK(best == Approx(truth.objective).margin(1e-6));
  }
  CHECK(completed > 100);
}

TEST_CASE("padding is taken off a point, but a trace that a row needs stays") {
  // x + y = 14, and y ≥ the given side.
  for (const double side : {0.0, 5e-13}) {
    Model model;
    model.relaxation =
        test::dense_lp({{1, 1}, {0, 1}}, {1, 2}, {14, side}, {14, kInfinity}, {0, 0}, {20, 20});
    model.column_types.assign(2, ColumnType::continuous);
    const std::vector<double> padded{14 - 5e-13, 5e-13};
    std::vector<double> point = padded;
    PointCompleter completer(model);
    Budget budget;
    REQUIRE(is_exact(completer.make_exact(point, budget)));
    completer.unpad(point, budget);
    CHECK(point == (side == 0 ? std::vector<double>{14, 0} : padded));
  }
}

}  // namespace
}  // namespace foothold::mip
