#include "foothold/lp/center.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <vector>

#include "interior/variables.hpp"
#include "support/catch.hpp"
#include "support/certificates.hpp"
#include "support/random_lp.hpp"

namespace foothold::lp {
namespace {

using test::dense_lp;

void check_center(AnalyticCenter& center, Status status, const std::vector<double>& expected) {
  Budget budget;
  REQUIRE(center.solve(budget) == status);
  REQUIRE(center.values().size() == expected.size());
  for (Column column = 0; column < size_of(expected); ++column) {
    CHECK(std::abs(center.values()[column] - expected[column]) < 1e-8);
  }
}

void check_center(const LinearProgram& program, Status status,
                  const std::vector<double>& expected) {
  AnalyticCenter center(program);
  check_center(center, status, expected);
}

/// The largest value of sign·variable on the region.
double extent(LinearProgram program, Variable variable, double sign) {
  std::vector<double> factors(variable_count(program), 0.0);
  factors[variable] = -sign;
  program.cost = column_costs(program, factors);
  program.offset = 0;
  Budget budget;
  Simplex simplex(program);
  return simplex.solve(budget) == Status::optimal ? -simplex.objective() : kInfinity;
}

/// The potential is concave, so a point maximizes it if no move within the region raises its
/// linearization. Which sides count, and which are unlimited, is decided by one LP for each.
void require_center(const LinearProgram& program, std::span<const double> weights,
                    std::span<const double> point, Status status) {
  REQUIRE(test::feasibility_fault(program, point).empty());
  const std::vector<double> values = with_activities(program, point);
  std::vector<double> gradient(values.size(), 0.0);
  LinearProgram nearby = program;
  bool unlimited = false;
  for (Variable variable = 0; variable < size_of(values); ++variable) {
    const auto [lower, upper] = bounds_of(program, variable);
    for (const double sign : {1.0, -1.0}) {
      const double bound = sign > 0 ? lower : upper;
      if (std::isinf(bound)) continue;
      const double largest_slack = extent(program, variable, sign) - sign * bound;
      if (largest_slack < 1e-7) continue;
      const double slack = sign * (values[variable] - bound);
      REQUIRE(slack > 0);
      gradient[variable] += sign * weights[variable] * (1 / slack - std::isinf(largest_slack));
      unlimited = unlimited || std::isinf(largest_slack);
    }
    set_bounds(nearby, variable,
               {std::max(lower, values[variable] - 1), std::min(upper, values[variable] + 1)});
  }
  REQUIRE(status == (unlimited ? Status::unbounded : Status::optimal));
  nearby.cost = column_costs(program, gradient);
  for (double& cost : nearby.cost) cost = -cost;
  Budget budget;
  Simplex simplex(nearby, {.primal_tolerance = 1e-9, .dual_tolerance = 1e-10});
  REQUIRE(simplex.solve(budget) == Status::optimal);
  REQUIRE(nearby.objective(point) - simplex.objective() < 1e-6);
}

TEST_CASE("the centre of a box is its middle, whatever the costs") {
  check_center(dense_lp({}, {5, -3}, {}, {}, {0, -7}, {1, 100}), Status::optimal, {0.5, 46.5});
}

TEST_CASE("the centre of a simplex splits it in proportion to the weights") {
  AnalyticCenter center(dense_lp({{1, 2, 400}}, {0, 0, 0}, {-kInfinity}, {1}, {0, 0, 0},
                                 {kInfinity, kInfinity, kInfinity}));
  check_center(center, Status::optimal, {1 / 4.0, 1 / 8.0, 1 / 1600.0});
  center.set_weight(0, 3);
  center.set_weight(3, 5);
  check_center(center, Status::optimal, {3 / 10.0, 1 / 20.0, 1 / 4000.0});
  CHECK_THROWS_AS(center.set_weight(0, 0), std::invalid_argument);
  CHECK_THROWS_AS(center.set_weight(4, 1), std::invalid_argument);
}

TEST_CASE("a redundant row counts") {
  // 1/x = 1/(1 − x) + 1/(2 − x).
  check_center(dense_lp({{1}}, {0}, {-kInfinity}, {2}, {0}, {1}), Status::optimal,
               {1 - 1 / std::sqrt(3.0)});
}

TEST_CASE("free columns are centred by their rows") {
  check_center(dense_lp({{1, 1}, {1, -1}}, {0, 0}, {0, 2}, {10, 4}, {-kInfinity, -kInfinity},
                        {kInfinity, kInfinity}),
               Status::optimal, {4, 1});
}

TEST_CASE("hidden equations are found") {
  // x + y = 1 as two inequalities, which with the third row force z to 0.
  check_center(dense_lp({{1, 1, 0}, {1, 1, 0}, {1, 1, 1}}, {0, 0, 0}, {1, -kInfinity, -kInfinity},
                        {kInfinity, 1, 1}, {0, 0, 0}, {kInfinity, kInfinity, 5}),
               Status::optimal, {0.5, 0.5, 0});
}

TEST_CASE("an unlimited slack rests at 1, and leaves the others centred") {
  AnalyticCenter center(dense_lp({}, {0, 0}, {}, {}, {0, 3}, {8, kInfinity}));
  check_center(center, Status::unbounded, {4, 4});
  SparseMatrix row;
  row.add_entry(1, 1);
  row.close_vector();
  center.add_rows(row, std::vector{-kInfinity}, std::vector{13.0});
  check_center(center, Status::optimal, {4, 8});
}

TEST_CASE("a strip is centred across its line") {
  AnalyticCenter center(
      dense_lp({{1, -1}}, {0, 0}, {1}, {5}, {-kInfinity, -kInfinity}, {kInfinity, kInfinity}));
  Budget budget;
  REQUIRE(center.solve(budget) == Status::optimal);
  CHECK(center.values()[0] - center.values()[1] == Approx(3));
}

TEST_CASE("an empty region has no centre") {
  check_center(dense_lp({{1, 1}}, {0, 0}, {3}, {4}, {0, 0}, {1, 1}), Status::infeasible, {});
  check_center(dense_lp({}, {0}, {}, {}, {1}, {0}), Status::infeasible, {});
}

TEST_CASE("centres of random regions satisfy the optimality conditions, also in slices") {
  Random random(1);
  for (int trial = 0; trial < 400; ++trial) {
    CAPTURE(trial);
    test::RandomLpShape shape = test::random_shape(random, 10);
    shape.plant_point = true;
    shape.scale_decades = 0;
    const LinearProgram program = test::random_lp(random, shape);
    AnalyticCenter center(program);
    std::vector<double> weights(variable_count(program), 1.0);
    for (Variable variable = 0; variable < size_of(weights) && trial % 2 == 1; ++variable) {
      center.set_weight(variable, weights[variable] = random.uniform(0.2, 5));
    }
    Status status = Status::interrupted;
    while (status == Status::interrupted) {
      Budget slice({.work = trial % 3 == 0 ? 100 : kUnlimitedWork});
      status = center.solve(slice);
    }
    REQUIRE(status != Status::failed);
    require_center(program, weights, center.values(), status);
  }
}

TEST_CASE("badly scaled regions have feasible centres") {
  Random random(3);
  for (int trial = 0; trial < 1000; ++trial) {
    CAPTURE(trial);
    test::RandomLpShape shape = test::random_shape(random, 14);
    shape.plant_point = true;
    shape.scale_decades = 3;
    const LinearProgram program = test::random_lp(random, shape);
    AnalyticCenter center(program);
    Budget budget;
    const Status status = center.solve(budget);
    REQUIRE((status == Status::optimal || status == Status::unbounded));
    REQUIRE(test::feasibility_fault(program, center.values()).empty());
  }
}

TEST_CASE("a thin region keeps its interior, and a long one is not unbounded") {
  AnalyticCenter center(dense_lp({{1, 0}, {0, 1}}, {0, 0}, {-kInfinity, -kInfinity}, {1e-6, 1e10},
                                 {0, 0}, {kInfinity, kInfinity}));
  Budget budget;
  REQUIRE(center.solve(budget) == Status::optimal);
  CHECK(center.values()[0] == Approx(5e-7));
  CHECK(center.values()[1] == Approx(5e9));
}

TEST_CASE("after a cut through the centre, a warm start finds the new one in fewer steps") {
  Random random(2);
  LinearProgram program = test::random_lp(
      random, {.rows = 20, .columns = 30, .free_share = 0, .boxed_share = 1, .tight_share = 0});
  Budget budget;
  AnalyticCenter warm(program);
  REQUIRE(warm.solve(budget) == Status::optimal);
  const std::int64_t first_steps = warm.iterations();
  std::int64_t cold_steps = 0;
  for (int round = 0; round < 10; ++round) {
    SparseMatrix cut;
    for (Column column = 0; column < 30; column += random.between(1, 5)) {
      cut.add_entry(column, random.uniform(-1, 1));
    }
    cut.close_vector();
    const std::vector lower{-kInfinity};
    const std::vector upper{cut[0].dot(warm.values()) - 0.1};
    program.add_rows(cut, lower, upper);
    warm.add_rows(cut, lower, upper);
    AnalyticCenter cold(program);
    REQUIRE(cold.solve(budget) == Status::optimal);
    check_center(warm, Status::optimal, {cold.values().begin(), cold.values().end()});
    cold_steps += cold.iterations();
  }
  CHECK(warm.iterations() - first_steps < cold_steps);
}

}  // namespace
}  // namespace foothold::lp
