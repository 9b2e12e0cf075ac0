#include <cmath>

#include "checks.hpp"
#include "support/catch.hpp"
#include "support/random_lp.hpp"

using namespace foothold;
using namespace foothold::lp;
using namespace foothold::test;

namespace {

/// max 3x + 5y with x ≤ 4, 2y ≤ 12, 3x + 2y ≤ 18 (Hillier and Lieberman); the optimum is (2, 6).
Simplex wyndor_glass() {
  return Simplex(dense_lp({{1, 0}, {0, 2}, {3, 2}}, {-3, -5}, std::vector(3, -kInfinity),
                          {4, 12, 18}, {0, 0}, {kInfinity, kInfinity}));
}

std::vector<double> columns_then_rows(const Simplex& simplex) {
  std::vector<double> z(simplex.values().begin(), simplex.values().end());
  z.insert(z.end(), simplex.activities().begin(), simplex.activities().end());
  return z;
}

}  // namespace

TEST_CASE("an observer sees unperturbed vertices, and changes nothing") {
  const Method method = GENERATE(Method::dual, Method::primal);
  for (int seed = 0; seed < 60; ++seed) {
    CAPTURE(method, seed);
    Random random(seed);
    const LinearProgram program = random_lp(
        random,
        {.rows = 40, .columns = 50, .density = 0.1, .tight_share = 0.9, .scale_decades = 1});
    Simplex watched(program);
    std::vector<double> mirror(program.column_count(), kInfinity);
    std::int64_t calls = 0;
    watched.set_observer([&](const Pivot& pivot) {
      REQUIRE(pivot.iteration == ++calls);
      for (const Column column : pivot.moved) mirror[column] = pivot.point[column];
      REQUIRE(std::ranges::equal(mirror, pivot.point));
      REQUIRE(pivot.objective == Approx(program.objective(mirror)).margin(1e-6));
      // At a vertex, every nonbasic row and column is exactly on the bound that its status names.
      Solution vertex{.values = mirror,
                      .activities = {},
                      .duals = std::vector(40, 0.0),
                      .reduced_costs = std::vector(50, 0.0),
                      .basis = watched.basis()};
      REQUIRE_THAT(basis_fault(program, vertex), Catch::Matchers::Equals(""));
      return true;
    });
    REQUIRE(solve_fully(watched, method) == Status::optimal);
    REQUIRE(calls == watched.iterations());
    REQUIRE_THAT(verdict_fault(program, watched), Catch::Matchers::Equals(""));
    if (calls > 0) REQUIRE(program.objective(mirror) == Approx(watched.objective()).margin(1e-6));
  }
}

TEST_CASE("an observer stops the solve, and the next one resumes") {
  Simplex simplex = wyndor_glass();
  simplex.set_observer([](const Pivot&) { return false; });
  REQUIRE(solve_fully(simplex, Method::primal) == Status::interrupted);
  CHECK(simplex.iterations() == 1);
  simplex.set_observer({});
  REQUIRE(solve_fully(simplex, Method::primal) == Status::optimal);
  CHECK(simplex.objective() == Approx(-36));
}

TEST_CASE("a plugged-in rule picks the path") {
  Simplex simplex = wyndor_glass();
  std::vector<double> objectives;
  simplex.set_observer([&](const Pivot& pivot) {
    CHECK(simplex.objective() == Approx(pivot.objective));
    objectives.push_back(pivot.objective);
    return true;
  });
  simplex.set_pricing_rule([](auto candidates) { return candidates.front().variable; });
  REQUIRE(solve_fully(simplex, Method::primal) == Status::optimal);
  CHECK_THAT(objectives, Catch::Matchers::Approx(std::vector<double>{-12, -27, -36}));

  Simplex misled = wyndor_glass();
  misled.set_pricing_rule([](auto) { return 4; });
  CHECK_THROWS_AS(solve_fully(misled, Method::primal), std::invalid_argument);
}

TEST_CASE("the caller chooses the entering or the leaving variable") {
  Simplex simplex = wyndor_glass();
  REQUIRE(simplex.pivot_in(1));
  CHECK(simplex.objective() == Approx(-30));
  REQUIRE(simplex.pivot_in(0));
  CHECK(simplex.objective() == Approx(-36));
  CHECK_FALSE(simplex.pivot_in(0));

  simplex.set_column_bounds(0, 0, 1);
  REQUIRE(simplex.pivot_out(0));
  CHECK(simplex.status(0) == BasisStatus::at_upper);
  CHECK(simplex.objective() == Approx(-33));
  CHECK_FALSE(simplex.pivot_out(0));
}

TEST_CASE("duals and ranges are the textbook's") {
  Simplex simplex = wyndor_glass();
  REQUIRE(solve_fully(simplex) == Status::optimal);
  CHECK_THAT(simplex.solution().duals, Catch::Matchers::Approx(std::vector<double>{0, -1.5, -1}));
  CHECK(simplex.cost_range(0).lower == Approx(-7.5));
  CHECK(simplex.cost_range(0).upper == Approx(0).margin(1e-12));
  CHECK(simplex.cost_range(1).lower == -kInfinity);
  CHECK(simplex.cost_range(1).upper == Approx(-2));
  CHECK(simplex.bound_range(3).lower == Approx(6));
  CHECK(simplex.bound_range(3).upper == Approx(18));
  CHECK(simplex.bound_range(4).lower == Approx(12));
  CHECK(simplex.bound_range(4).upper == Approx(24));
}

TEST_CASE("tableau rows hold at every point, and agree with the columns and multipliers") {
  for (int seed = 0; seed < 50; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const LinearProgram program = random_lp(random, {.scale_decades = 1});
    const std::vector<double> elsewhere = columns_then_rows([&] {
      Simplex start(program, {.crash = false});
      Budget budget;
      start.solve(budget, Method::primal, 1);
      return start;
    }());
    Simplex simplex(program);
    REQUIRE(solve_fully(simplex) == Status::optimal);
    const Index count = size_of(elsewhere);
    SparseVector row;
    SparseVector column;
    SparseVector multipliers;
    for (Variable basic = 0; basic < count; ++basic) {
      if (simplex.status(basic) != BasisStatus::basic) continue;
      simplex.tableau_row(basic, row);
      REQUIRE(elsewhere[basic] + row.view().dot(elsewhere) == Approx(0).margin(1e-7));

      simplex.tableau_multipliers(basic, multipliers);
      std::vector<double> y(program.row_count(), 0.0);
      for (const auto [i, value] : multipliers) y[i] = value;
      std::vector<double> unit(count, 0.0);
      unit[basic] = 1;
      for (const auto [v, entry] : row) {
        const Row i = v - program.column_count();
        REQUIRE(entry == Approx(i < 0 ? program.columns[v].dot(y) : -y[i]).margin(1e-9));
        simplex.tableau_column(v, column);
        REQUIRE(entry == Approx(column.view().dot(unit)).margin(1e-9));
      }
    }
  }
}
