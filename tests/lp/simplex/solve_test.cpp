#include <map>

#include "checks.hpp"
#include "support/big_m_lp.hpp"
#include "support/catch.hpp"
#include "support/random_lp.hpp"

using namespace foothold;
using namespace foothold::lp;
using namespace foothold::test;

TEST_CASE("every verdict on a random LP comes with its proof") {
  const Method method = GENERATE(Method::dual, Method::primal);
  std::map<Status, int> verdicts;
  for (int seed = 0; seed < 3000; ++seed) {
    CAPTURE(method, seed);
    Random random(seed);
    const LinearProgram program =
        random_lp(random, random_shape(random, seed % 50 == 0 ? 120 : 16));
    SimplexOptions options;
    options.pricing = static_cast<Pricing>(random.below(5));
    options.scale = random.chance(0.8);
    options.crash = random.chance(0.5);
    options.perturb = random.chance(0.8);
    Simplex simplex(program, options);
    ++verdicts[solve_fully(simplex, method)];
    REQUIRE_THAT(verdict_fault(program, simplex), Catch::Matchers::Equals(""));
  }
  CHECK(verdicts[Status::optimal] > 500);
  CHECK(verdicts[Status::infeasible] > 100);
  CHECK(verdicts[Status::unbounded] > 100);
}

TEST_CASE("wide LPs, which the primal method prices in parts, are solved") {
  for (int seed = 0; seed < 8; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const LinearProgram program = random_lp(random, {.rows = 12,
                                                     .columns = 4000,
                                                     .density = 0.1,
                                                     .free_share = 0,
                                                     .boxed_share = 0.7,
                                                     .tight_share = 0.1});
    Simplex simplex(program);
    REQUIRE(solve_fully(simplex, Method::primal) == Status::optimal);
    REQUIRE_THAT(verdict_fault(program, simplex), Catch::Matchers::Equals(""));
  }
}

TEST_CASE("a solve in tiny slices reaches a verdict, and its dual bounds are valid") {
  const Method method = GENERATE(Method::dual, Method::primal);
  for (int seed = 0; seed < 400; ++seed) {
    CAPTURE(method, seed);
    Random random(seed);
    const LinearProgram program = random_lp(random, random_shape(random, 30));
    Simplex simplex(program);
    double best_bound = -kInfinity;
    Status status = Status::interrupted;
    for (int slices = 0; status == Status::interrupted; ++slices) {
      REQUIRE(slices < 10000);
      Budget budget({.work = seed % 2 == 0 ? 1 : kUnlimitedWork});
      status = simplex.solve(budget, method, 1);
      best_bound = std::max(best_bound, simplex.dual_bound());
    }
    REQUIRE_THAT(verdict_fault(program, simplex), Catch::Matchers::Equals(""));
    if (status == Status::optimal) REQUIRE(best_bound == Approx(simplex.objective()).margin(1e-6));
    if (status == Status::unbounded) REQUIRE(best_bound == -kInfinity);
  }
}

TEST_CASE("the cutoff stops the dual method only if the optimum is above it") {
  int cut_off = 0;
  for (int seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const LinearProgram program = random_lp(random, {.rows = 20, .columns = 25, .free_share = 0});
    Simplex reference(program);
    REQUIRE(solve_fully(reference) == Status::optimal);
    const double cutoff = reference.objective() + random.uniform(-10, 5);
    Simplex simplex(program);
    simplex.set_objective_cutoff(cutoff);
    if (solve_fully(simplex, Method::dual) == Status::cut_off) {
      ++cut_off;
      REQUIRE(reference.objective() > cutoff);
      REQUIRE(simplex.dual_bound() > cutoff);
    } else {
      REQUIRE_THAT(verdict_fault(program, simplex), Catch::Matchers::Equals(""));
    }
  }
  CHECK(cut_off > 100);
}

TEST_CASE("Beale's example, on which the textbook method cycles, is solved by every rule") {
  const LinearProgram program = dense_lp(
      {{0.25, -60, -0.04, 9}, {0.5, -90, -0.02, 3}, {0, 0, 1, 0}}, {-0.75, 150, -0.02, 6},
      std::vector(3, -kInfinity), {0, 0, 1}, std::vector(4, 0.0), std::vector(4, kInfinity));
  const auto pricing = static_cast<Pricing>(GENERATE(range(0, 5)));
  Simplex simplex(program, {.pricing = pricing, .scale = false, .crash = false, .perturb = false});
  REQUIRE(solve_fully(simplex, Method::primal) == Status::optimal);
  CHECK(simplex.objective() == Approx(-0.05));
}

TEST_CASE("empty programs, crossed bounds and tiny coefficients get the right verdict") {
  const Method method = GENERATE(Method::dual, Method::primal);
  Simplex empty({});
  CHECK(solve_fully(empty, method) == Status::optimal);

  Simplex simplex(
      dense_lp({{5e-10, 1}}, {-1, 0}, {-kInfinity}, {2}, {0, 0}, {kInfinity, kInfinity}));
  simplex.set_column_bounds(1, 2, 1);
  CHECK(solve_fully(simplex, method) == Status::infeasible);
  simplex.set_column_bounds(1, 0, 1);
  REQUIRE(solve_fully(simplex, method) == Status::optimal);
  CHECK(simplex.objective() == Approx(-4e9));
}

TEST_CASE("bad indices and numbers are refused") {
  Simplex simplex(dense_lp({{1}}, {1}, {0}, {1}, {0}, {1}));
  CHECK_THROWS_AS(simplex.set_cost(1, 0), std::out_of_range);
  CHECK_THROWS_AS(simplex.set_row_bounds(0, std::nan(""), 1), std::invalid_argument);
  CHECK_THROWS_AS(simplex.set_basis({}), std::invalid_argument);
  CHECK_THROWS_AS(simplex.roll_back(), std::logic_error);
  CHECK_THROWS_AS(Simplex(dense_lp({{1}}, {kInfinity}, {0}, {1}, {0}, {1})), std::invalid_argument);
  CHECK_THROWS_AS(Simplex(dense_lp({{1}}, {1}, {std::nan("")}, {1}, {0}, {1})),
                  std::invalid_argument);
}

TEST_CASE("neither a huge nor a tiny cost hides a gain") {
  const Method method = GENERATE(Method::dual, Method::primal);
  Simplex penalized(dense_lp({{1, 1}}, {1e12, -2e-4}, {-kInfinity}, {1e6}, {0, 0}, {1, kInfinity}));
  REQUIRE(solve_fully(penalized, method) == Status::optimal);
  CHECK(penalized.objective() == Approx(-200));

  Simplex faint(dense_lp({{1, 0}}, {-1e-8, -1}, {-kInfinity}, {1e9}, {0, 0}, {kInfinity, 1}));
  REQUIRE(solve_fully(faint, method) == Status::optimal);
  CHECK(faint.objective() == Approx(-11));
  faint.set_row_bounds(0, 0, kInfinity);
  CHECK(solve_fully(faint, method) == Status::unbounded);
}

TEST_CASE("a feasible LP with big-M entries is not called infeasible, nor optimal at a bad point") {
  const Method method = GENERATE(Method::dual, Method::primal);
  int solved = 0;
  for (int seed = 0; seed < 1000; ++seed) {
    CAPTURE(method, seed);
    Random random(seed);
    const LinearProgram program = random_big_m_lp(random);
    Simplex simplex(program);
    const Status status = solve_fully(simplex, method);
    if (status == Status::failed) continue;
    ++solved;
    REQUIRE(status == Status::optimal);
    // Terms reach 1e13, so a row's violation is measured against its largest one.
    const std::span<const double> point = simplex.values();
    const SparseMatrix rows = program.columns.transposed(program.row_count());
    for (Row row = 0; row < rows.size(); ++row) {
      double slack = 1e-6;
      for (const auto [j, entry] : rows[row])
        slack = std::max(slack, std::abs(entry) * (1e-12 + 1e-9 * std::abs(point[j])));
      REQUIRE(rows[row].dot(point) >= program.row_lower[row] - slack);
      REQUIRE(rows[row].dot(point) <= program.row_upper[row] + slack);
    }
  }
  CHECK(solved > 990);
}
