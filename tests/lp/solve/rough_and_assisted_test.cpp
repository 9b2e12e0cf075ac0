#include <algorithm>
#include <cmath>

#include "first_order/first_order.hpp"
#include "solve/assisted_simplex.hpp"
#include "solve/sliced_solve.hpp"
#include "support/catch.hpp"
#include "support/certificates.hpp"
#include "support/random_lp.hpp"

namespace foothold::lp {
namespace {

double worst_row_violation(const LinearProgram& program, std::span<const double> point) {
  std::vector<double> activities(program.row_count());
  for (Column j = 0; j < program.column_count(); ++j) {
    for (const auto [i, value] : program.columns[j]) activities[i] += value * point[j];
  }
  double worst = 0;
  for (Row i = 0; i < program.row_count(); ++i) {
    worst = std::max(
        {worst, program.row_lower[i] - activities[i], activities[i] - program.row_upper[i]});
  }
  return worst;
}

TEST_CASE("the first-order method approaches the simplex method's optimum") {
  for (int seed = 0; seed < 30; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const LinearProgram program =
        test::random_lp(random, {.scale_decades = seed % 2 == 0 ? 0. : 1});
    Budget budget;
    Simplex simplex(program);
    REQUIRE(simplex.solve(budget) == Status::optimal);
    FirstOrder method(program, budget);
    do {
      method.step(budget);
    } while (method.residual() > 1e-9 && method.iterations() < 50'000);
    const std::vector<double> point = method.values();
    CHECK(worst_row_violation(program, point) < 1e-4);
    CHECK(program.objective(point) == Approx(simplex.objective()).epsilon(1e-4).margin(1e-4));
  }
}

TEST_CASE("an assisted solve in slices ends as the plain one does") {
  int assisted_runs = 0;
  for (int seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const LinearProgram program = test::random_lp(random, test::random_shape(random, 30));
    Budget budget;
    const Status expected = Simplex(program).solve(budget);

    Simplex simplex(program);
    // So much work is said to be spent that the interior point method starts at once.
    AssistedSimplex assisted(program, simplex, 1'000'000'000);
    Status status = Status::interrupted;
    while (status == Status::interrupted) {
      Budget slice = budget.slice(3000);
      status = assisted.solve(slice);
    }
    REQUIRE(status == expected);
    if (status != Status::optimal) continue;
    CHECK(test::optimality_fault(program, simplex.solution()).empty());
    assisted_runs += assisted.iterations() > 0 ? 1 : 0;
  }
  CHECK(assisted_runs > 30);
}

TEST_CASE("a sliced solve through presolve ends as the plain one does") {
  int detours = 0;
  for (int seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    test::RandomLpShape shape = test::random_shape(random, 30);
    shape.density = 0.1;
    const LinearProgram program = test::random_lp(random, shape);
    Budget budget;
    const Status expected = Simplex(program).solve(budget);

    SlicedSolve sliced(program, {}, 0);
    Status status = Status::interrupted;
    while (status == Status::interrupted) {
      Budget slice = budget.slice(500);
      status = sliced.solve(slice);
    }
    REQUIRE(status == expected);
    if (status != Status::optimal) continue;
    CHECK(test::optimality_fault(program, sliced.simplex().solution()).empty());
    detours += sliced.iterations() > sliced.simplex().iterations() ? 1 : 0;
  }
  CHECK(detours > 10);
}

TEST_CASE("a sliced solve of a large program starts with presolve") {
  // Rows x_i + y ≥ 1 over x, y ≥ 0, with the cost 1 for each x_i: the optimum is the cost of y.
  constexpr Index kRows = 250'000;
  LinearProgram program;
  SparseVector all_rows;
  for (Row row = 0; row < kRows; ++row) {
    all_rows.add(program.add_row(1, kInfinity), 1);
    program.add_column(1, 0, kInfinity, {&row, all_rows.values.data(), 1});
  }
  program.add_column(7, 0, kInfinity, all_rows.view());
  SlicedSolve sliced(program, {}, kUnlimitedWork);
  Budget budget;
  REQUIRE(sliced.solve(budget) == Status::optimal);
  CHECK(sliced.simplex().objective() == Approx(7));
  CHECK(sliced.simplex().row_count() == kRows);
}

}  // namespace
}  // namespace foothold::lp
