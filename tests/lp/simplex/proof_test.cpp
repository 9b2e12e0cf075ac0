#include <cmath>
#include <map>
#include <numbers>

#include "checks.hpp"
#include "foothold/lp/solve.hpp"
#include "simplex/proof/precise_simplex.hpp"
#include "simplex/proof/prover.hpp"
#include "support/catch.hpp"
#include "support/random_lp.hpp"

namespace foothold::lp {
namespace {

/// min t subject to |s^degree − p(s)| ≤ t for a polynomial p of lower degree, at points s of [0, 1]
/// that include Chebyshev's extrema. His theorem gives the optimum 2^(1 − 2·degree).
LinearProgram best_approximation(int degree, double scale) {
  std::vector<std::vector<double>> rows;
  std::vector<double> lower;
  for (int k = 0; k <= 3 * degree; ++k) {
    const double s = (1 + std::cos(std::numbers::pi * k / (3 * degree))) / 2;
    for (const double sign : {1, -1}) {
      std::vector<double>& row = rows.emplace_back(1, 1.0);
      for (int power = 0; power < degree; ++power) row.push_back(sign * std::pow(s, power));
      lower.push_back(sign * scale * std::pow(s, degree));
    }
  }
  std::vector<double> cost(degree + 1);
  cost[0] = 1;
  return test::dense_lp(rows, cost, lower, std::vector(rows.size(), kInfinity),
                        std::vector(cost.size(), -kInfinity), std::vector(cost.size(), kInfinity));
}

TEST_CASE("a confirmed verdict stands, with a bound just below the optimum") {
  const bool refines = GENERATE(false, true);
  for (int seed = 0; seed < 1000; ++seed) {
    CAPTURE(refines, seed);
    Random random(seed);
    test::RandomLpShape shape = test::random_shape(random, 16);
    shape.scale_decades = 0;
    const LinearProgram program = test::random_lp(random, shape);
    Simplex simplex(program);
    const Status status = test::solve_fully(simplex);
    Budget budget;
    REQUIRE((refines ? simplex.refine(budget) : simplex.confirm(budget)) == status);
    REQUIRE_THAT(test::verdict_fault(program, simplex), Catch::Matchers::Equals(""));
    if (status == Status::infeasible) REQUIRE(simplex.proof().bound == kInfinity);
    if (status != Status::optimal) continue;
    REQUIRE(simplex.proof().bound == Approx(simplex.objective()).epsilon(1e-8).margin(1e-6));
  }
}

TEST_CASE("confirming pursues a reduced cost that the tolerance hides") {
  // The second column saves 3e-11 on each of 6e8 units.
  const LinearProgram program =
      test::dense_lp({{1, 1}}, {4e-11, 1e-11}, {6e8}, {6e8}, {0, 0}, {kInfinity, kInfinity});
  Simplex simplex(program);
  simplex.set_basis({{BasisStatus::basic, BasisStatus::at_lower}, {BasisStatus::at_lower}});
  test::solve_fully(simplex);
  Budget budget;
  REQUIRE(simplex.confirm(budget) == Status::optimal);
  CHECK(simplex.objective() == Approx(6e-3));
  CHECK(simplex.proof().bound == Approx(6e-3));
}

TEST_CASE("refining finds a contradiction that the tolerance hides") {
  Simplex simplex(test::dense_lp({{1, 1}}, {1, 1}, {2 + 1e-9}, {kInfinity}, {0, 0}, {1, 1}));
  REQUIRE(test::solve_fully(simplex) == Status::optimal);
  Budget budget;
  CHECK(simplex.refine(budget) == Status::infeasible);
}

TEST_CASE("each method finds Chebyshev's best approximation") {
  const Method method = GENERATE(Method::dual, Method::primal, Method::interior);
  const int degree = GENERATE(4, 8, 12, 14);
  CAPTURE(method, degree);
  Budget budget;
  const Solution solution = solve(best_approximation(degree, std::ldexp(1, 2 * degree - 1)),
                                  {.method = method, .simplex = {}}, budget);
  REQUIRE(solution.status == Status::optimal);
  CHECK(solution.objective == Approx(1).epsilon(1e-6));
}

TEST_CASE("the simplex method in 30 digits proves the verdicts of the ordinary one") {
  std::map<Status, int> verdicts;
  for (int seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    test::RandomLpShape shape = test::random_shape(random, 12);
    shape.scale_decades = 0;
    const LinearProgram program = test::random_lp(random, shape);
    const ScaledProgram scaled(program, false);
    if (!PreciseSimplex::fits(scaled)) continue;
    BasicSolution start;  // Any set of variables will do as a basis.
    start.value.assign(scaled.variable_count(), 0);
    start.basic_value = {0};
    for (Variable v = 0; v < scaled.variable_count(); ++v) {
      start.position.push_back(random.chance(0.5) ? 0 : kNone);
    }
    PreciseSimplex precise(scaled, start);
    Budget budget;
    Simplex simplex(program);
    const Status status = test::solve_fully(simplex);
    REQUIRE(precise.solve(0, budget) == status);
    ++verdicts[status];
    if (status == Status::optimal) {
      REQUIRE(Prover().bound(scaled, precise.multipliers(), precise.values()) ==
              Approx(simplex.objective()).epsilon(1e-8).margin(1e-6));
    } else if (status == Status::infeasible) {
      REQUIRE(Prover().refutes(scaled, precise.multipliers()));
    } else {
      REQUIRE(
          test::unbounded_ray_fault(program, precise.ray().first(program.column_count())).empty());
    }
  }
  CHECK(verdicts.size() == 3);
}

TEST_CASE("a bound of 1e20 is none") {
  Simplex simplex(test::dense_lp({{1}}, {-1}, {0}, {1e20}, {0}, {1e25}));
  CHECK(test::solve_fully(simplex) == Status::unbounded);
  simplex.set_column_bounds(0, 0, 1e19);
  CHECK(test::solve_fully(simplex) == Status::optimal);
}

}  // namespace
}  // namespace foothold::lp
