#include "foothold/lp/solve.hpp"

#include <atomic>

#include "support/catch.hpp"
#include "support/certificates.hpp"
#include "support/random_lp.hpp"

namespace foothold::lp {
namespace {

constexpr Method kMethods[] = {Method::automatic, Method::dual, Method::primal, Method::interior};

/// The status, with the simplex method's proof of it checked from first principles.
Status proven_status(const LinearProgram& program) {
  Budget budget;
  Simplex simplex(program);
  const Status status = simplex.solve(budget);
  if (status == Status::infeasible) {
    REQUIRE(test::infeasibility_ray_fault(program, simplex.infeasibility_ray()).empty());
  } else if (status == Status::unbounded) {
    REQUIRE(test::unbounded_ray_fault(program, simplex.unbounded_ray()).empty());
  }
  return status;
}

void require_answer(const LinearProgram& program, Status expected, const SolveOptions& options) {
  CAPTURE(options.method, options.presolve, options.threads);
  Budget budget;
  const Solution solution = solve(program, options, budget);
  REQUIRE(solution.status == expected);
  std::string fault;
  if (expected == Status::optimal) {
    fault = test::optimality_fault(program, solution) + test::basis_fault(program, solution);
  } else if (expected == Status::unbounded) {
    fault = test::feasibility_fault(program, solution.values);
  }
  CAPTURE(fault);
  REQUIRE(fault.empty());
}

LinearProgram laborious_lp(Random& random, bool feasible) {
  return test::random_lp(random,
                         {.rows = 250, .columns = 300, .density = 0.04, .plant_point = feasible});
}

TEST_CASE("every method solves random programs of all kinds, with and without presolve") {
  Random random(1);
  for (int trial = 0; trial < 600; ++trial) {
    CAPTURE(trial);
    const Index size = trial % 20 == 0 ? 80 : 15;
    const LinearProgram program = test::random_lp(random, test::random_shape(random, size));
    const Status expected = proven_status(program);
    for (const Method method : kMethods) {
      for (const bool presolve : {false, true}) {
        require_answer(program, expected, {method, presolve, 1 + trial % 2, {}});
      }
    }
  }
}

TEST_CASE("methods that take turns or race give a right answer") {
  Random random(2);
  for (const bool feasible : {true, false}) {
    const LinearProgram program = laborious_lp(random, feasible);
    const Status expected = proven_status(program);
    Budget beyond_head_start({.work = 2'000'000});
    REQUIRE(Simplex(program).solve(beyond_head_start, Method::dual) == Status::interrupted);
    for (const int threads : {1, 2, 3}) {
      require_answer(program, expected, {Method::automatic, false, threads, {}});
    }
  }
}

TEST_CASE("programs without rows or columns, or with crossed bounds") {
  LinearProgram program;
  Status expected = Status::optimal;
  SECTION("empty") {}
  SECTION("an empty row that holds") { program.add_row(-1, 1); }
  SECTION("a free column without cost") { program.add_column(0, -kInfinity, kInfinity); }
  SECTION("an empty row that cannot hold") {
    program.add_row(1, 1);
    expected = Status::infeasible;
  }
  SECTION("a free column with a cost") {
    program.add_column(1, -kInfinity, kInfinity);
    expected = Status::unbounded;
  }
  SECTION("crossed bounds") {
    program.add_column(1, 2, 1);
    expected = Status::infeasible;
  }
  for (const Method method : kMethods) {
    for (const bool presolve : {false, true}) {
      require_answer(program, expected, {method, presolve, 1, {}});
    }
  }
}

TEST_CASE("a work limit or a stop flag interrupts every method") {
  Random random(3);
  const LinearProgram program = laborious_lp(random, true);
  const std::atomic<bool> raised = true;
  for (const Method method : kMethods) {
    const SolveOptions options{method, true, 2, {}};
    const Work limit = 1'000'000;
    Budget limited({.work = limit});
    CHECK(solve(program, options, limited).status == Status::interrupted);
    CHECK(limited.spent() < 2 * limit);
    Budget stopped({.stop = &raised});
    CHECK(solve(program, options, stopped).status == Status::interrupted);
  }
}

}  // namespace
}  // namespace foothold::lp
