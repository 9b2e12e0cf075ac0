#include "interior/interior_point.hpp"

#include <cmath>
#include <optional>

#include "interior/certificates.hpp"
#include "interior/crossover.hpp"
#include "support/catch.hpp"
#include "support/certificates.hpp"
#include "support/random_lp.hpp"

namespace foothold::lp {
namespace {

using test::dense_lp;

TEST_CASE("the interior point method agrees with the simplex method, and seldom gives up") {
  Random random(1);
  int counts[2][2] = {};  // By whether there is an optimum, and whether it decided.
  for (int trial = 0; trial < 1000; ++trial) {
    CAPTURE(trial);
    const LinearProgram program = test::random_lp(random, test::random_shape(random, 25));
    Budget budget;
    Simplex simplex(program);
    const Status expected = simplex.solve(budget);
    InteriorPoint interior(program);
    const Status status = interior.solve(budget);
    ++counts[expected == Status::optimal ? 1 : 0][status != Status::failed ? 1 : 0];
    if (status == Status::failed) continue;
    REQUIRE(status == expected);
    if (status == Status::infeasible) continue;
    REQUIRE(test::feasibility_fault(program, interior.values()).empty());
    if (status == Status::unbounded) continue;
    REQUIRE(program.objective(interior.values()) == Approx(simplex.objective()).margin(1e-5));
  }
  CHECK(counts[1][0] < counts[1][1] / 50);
  CHECK(counts[0][0] < counts[0][1] / 2);
}

TEST_CASE("it ends in the middle of an optimal edge, with the unique duals") {
  const LinearProgram program =
      dense_lp({{100, 100}}, {-1, -1}, {-kInfinity}, {200}, {0, 0}, {kInfinity, kInfinity});
  Budget budget;
  InteriorPoint interior(program);
  REQUIRE(interior.solve(budget) == Status::optimal);
  CHECK(interior.values()[0] == Approx(1));
  CHECK(interior.values()[1] == Approx(1));
  CHECK(interior.duals()[0] == Approx(-0.01));
}

TEST_CASE("slices of work and single iterations follow the same path") {
  Random random(2);
  const LinearProgram program =
      test::random_lp(random, {.rows = 40, .columns = 60, .density = 0.1});
  Budget budget;
  InteriorPoint whole(program);
  REQUIRE(whole.solve(budget) == Status::optimal);

  InteriorPoint sliced(program);
  int slices = 0;
  for (Status status = Status::interrupted; status == Status::interrupted; ++slices) {
    Budget slice = budget.slice(50);
    status = sliced.solve(slice);
  }
  CHECK(slices > 5 * whole.iterations());
  CHECK(sliced.values() == whole.values());

  InteriorPoint stepped(program);
  for (int iteration = 1; iteration < whole.iterations(); ++iteration) {
    REQUIRE(stepped.solve(budget, 1) == Status::interrupted);
    REQUIRE(stepped.iterations() == iteration);
    REQUIRE(size_of(stepped.values()) == program.column_count());
  }
  CHECK(stepped.solve(budget, 1) == Status::optimal);
  CHECK(stepped.values() == whole.values());
}

TEST_CASE("crossover alone finds an optimal basis of nearly all degenerate programs") {
  Random random(3);
  int unfinished = 0;
  std::int64_t pivots = 0;
  for (int trial = 0; trial < 200; ++trial) {
    const LinearProgram program =
        test::random_lp(random, {.rows = 25, .columns = 35, .density = 0.15, .tight_share = 0.7});
    Budget budget;
    InteriorPoint interior(program);
    interior.solve(budget);
    Crossover crossover(interior.scaled_program(), interior.scaled_values(),
                        interior.scaled_multipliers());
    std::optional<Basis> basis;
    while (!basis) {
      Budget slice = budget.slice(200);
      basis = crossover.run(slice);
    }
    Simplex simplex(program);
    simplex.set_basis(*basis);
    REQUIRE(simplex.solve(budget) == Status::optimal);
    unfinished += simplex.iterations() > 0 ? 1 : 0;
    pivots += crossover.pivots();
  }
  CHECK(pivots > 200);
  CHECK(unfinished <= 4);
}

TEST_CASE("a ray that holds only within a tolerance proves nothing") {
  // x − y ≥ 1 and x − (1 + ε)·y ≤ 0 meet at y = 1/ε.
  const auto wedge = [](double opening) {
    return dense_lp({{1, -1}, {1, -1 - opening}}, {0, 0}, {1, -kInfinity}, {kInfinity, 0}, {0, 0},
                    {kInfinity, kInfinity});
  };
  const std::vector<double> multipliers{1, -1};
  CHECK(proves_infeasible(wedge(0), multipliers));
  CHECK_FALSE(proves_infeasible(wedge(1e-9), multipliers));
  CHECK_FALSE(proves_infeasible(wedge(0), std::vector<double>{0, 0}));

  const auto funnel = [](double closing) {
    return dense_lp({{1 + closing, -1}, {-1, 1}}, {-1, 0}, {-kInfinity, -kInfinity}, {1, 0}, {0, 0},
                    {kInfinity, kInfinity});
  };
  const std::vector<double> direction{1, 1};
  CHECK(is_improving_ray(funnel(0), direction));
  CHECK_FALSE(is_improving_ray(funnel(1e-9), direction));
}

TEST_CASE("the check of a vertex refuses wrong values, duals and bases") {
  const LinearProgram program = dense_lp({{1, 1}}, {1, 2}, {1}, {kInfinity}, {0, 0}, {5, 5});
  Solution right;
  right.values = {1, 0};
  right.duals = {1};
  right.basis = {{BasisStatus::basic, BasisStatus::at_lower}, {BasisStatus::at_lower}};
  CHECK(is_optimal_vertex(program, right, {}));

  Solution wrong = right;
  SECTION("infeasible") { wrong.values[0] = 0.9; }
  SECTION("not on its bound") { wrong.values[0] = 1.1; }
  SECTION("a basic reduced cost") { wrong.duals[0] = 0.9; }
  SECTION("too many basic") { wrong.basis.rows[0] = BasisStatus::basic; }
  SECTION("a worse vertex") {
    wrong.values = {0, 1};
    wrong.duals = {2};
    wrong.basis.columns = {BasisStatus::at_lower, BasisStatus::basic};
  }
  CHECK_FALSE(is_optimal_vertex(program, wrong, {}));
}

}  // namespace
}  // namespace foothold::lp
