// The path of the simplex methods: the same however it is watched, and along true vertices.

#include <stdexcept>
#include <utility>
#include <vector>

#include "checks.hpp"
#include "support/catch.hpp"
#include "support/random_lp.hpp"

using namespace foothold;
using namespace foothold::lp;
using namespace foothold::test;

namespace {

using Path = std::vector<std::pair<Variable, Variable>>;

/// Nearly all rows are tight at the origin or at a hidden point, so that the methods stall.
LinearProgram stalling_lp(Random& random) {
  LinearProgram program;
  constexpr Index kRows = 70;
  std::vector<double> activities(kRows);
  for (Row i = 0; i < kRows; ++i) program.add_row(0, 0);
  for (Column j = 0; j < 160; ++j) {
    SparseVector entries;
    const double hidden = random.chance(0.04) ? 1 : 0;
    for (Row i = 0; i < kRows; ++i) {
      if (!random.chance(0.1)) continue;
      entries.add(i, random.chance(0.5) ? 1 : -1);
      activities[i] += hidden * entries.values.back();
    }
    const double cost = random.chance(0.7) ? 0 : random.between(-1, 3);
    program.add_column(cost, 0, cost < 0 ? 1 : kInfinity, entries.view());
  }
  for (Row i = 0; i < kRows; ++i) {
    program.row_upper[i] = activities[i];
    program.row_lower[i] = random.chance(0.3) ? activities[i] : -kInfinity;
  }
  return program;
}

void record(Simplex& simplex, Path& path) {
  simplex.set_observer([&path](const Pivot& pivot) {
    path.emplace_back(pivot.entering, pivot.leaving);
    return true;
  });
}

void read_all(Simplex& simplex) {
  static_cast<void>(simplex.solution());
  static_cast<void>(simplex.dual_bound());
  static_cast<void>(simplex.cost_range(0));
  SparseVector entries;
  if (simplex.status(1) == BasisStatus::basic) {
    simplex.tableau_row(1, entries);
  } else {
    simplex.tableau_column(1, entries);
  }
}

}  // namespace

TEST_CASE("watching, stepping, slicing and reading leave the path as it is") {
  const Method method = GENERATE(Method::dual, Method::primal);
  const Pricing pricing = GENERATE(Pricing::automatic, Pricing::devex, Pricing::dantzig);
  const bool perturb = GENERATE(true, false);
  for (int seed = 0; seed < 4; ++seed) {
    CAPTURE(method, pricing, perturb, seed);
    Random random(seed);
    const LinearProgram program = seed % 2 == 0 ? stalling_lp(random)
                                                : random_lp(random, {.rows = 60,
                                                                     .columns = 80,
                                                                     .density = 0.1,
                                                                     .tight_share = 0.9,
                                                                     .scale_decades = 2});
    Simplex untouched(program, {.pricing = pricing, .perturb = perturb});
    Simplex watched = untouched;
    Simplex stepped = untouched;
    Simplex sliced = untouched;
    Budget quiet;
    REQUIRE(untouched.solve(quiet, method) == Status::optimal);

    Path path;
    watched.set_observer([&](const Pivot& pivot) {
      path.emplace_back(pivot.entering, pivot.leaving);
      read_all(watched);
      return true;
    });
    Budget budget;
    REQUIRE(watched.solve(budget, method) == Status::optimal);
    CHECK(budget.spent() == quiet.spent());

    Path steps;
    record(stepped, steps);
    read_all(stepped);
    while (stepped.solve(budget, method, 1) == Status::interrupted) read_all(stepped);
    CHECK(steps == path);

    for (Status status = Status::interrupted; status == Status::interrupted;) {
      Budget slice = budget.slice(500);
      status = sliced.solve(slice, method);
    }
    for (const Simplex* other : {&watched, &stepped, &sliced}) {
      CHECK(other->iterations() == untouched.iterations());
      CHECK(std::ranges::equal(other->values(), untouched.values()));
    }
  }
}

TEST_CASE("an observer's exception reaches the caller, and the solve goes on along its path") {
  const Method method = GENERATE(Method::dual, Method::primal);
  const bool perturb = GENERATE(true, false);
  Random random(0);
  Simplex watched(stalling_lp(random), {.perturb = perturb});
  Simplex disturbed = watched;
  Path path;
  record(watched, path);
  Budget budget;
  REQUIRE(watched.solve(budget, method) == Status::optimal);

  Path steps;
  disturbed.set_observer([&](const Pivot& pivot) -> bool {
    steps.emplace_back(pivot.entering, pivot.leaving);
    read_all(disturbed);
    throw std::range_error("enough");
  });
  while (steps.size() < path.size()) {
    REQUIRE_THROWS_AS(disturbed.solve(budget, method), std::range_error);
  }
  CHECK(disturbed.solve(budget, method) == Status::optimal);
  CHECK(steps == path);
  CHECK(std::ranges::equal(disturbed.values(), watched.values()));
}

TEST_CASE("without perturbation each vertex is feasible, and no worse than the last") {
  const Method method = GENERATE(Method::dual, Method::primal);
  const Pricing pricing =
      GENERATE(Pricing::automatic, Pricing::devex, Pricing::dantzig, Pricing::bland);
  for (int seed = 0; seed < 5; ++seed) {
    CAPTURE(method, pricing, seed);
    Random random(seed);
    const LinearProgram program = stalling_lp(random);
    Simplex simplex(program, {.pricing = pricing, .crash = false, .perturb = false});
    const double sign = method == Method::primal ? 1 : -1;
    double last = kInfinity;
    double rise = 0;
    double violation = 0;
    simplex.set_observer([&](const Pivot& pivot) {
      if (pivot.phase == 1) return true;
      rise = std::max(rise, sign * pivot.objective - std::exchange(last, sign * pivot.objective));
      if (method == Method::dual) return true;
      const std::vector<double> activities = program.activities(pivot.point);
      for (Row i = 0; i < program.row_count(); ++i) {
        violation = std::max({violation, program.row_lower[i] - activities[i],
                              activities[i] - program.row_upper[i]});
      }
      violation = std::max(violation, -std::ranges::min(pivot.point));
      return true;
    });
    REQUIRE(solve_fully(simplex, method) == Status::optimal);
    CHECK_THAT(verdict_fault(program, simplex), Catch::Matchers::Equals(""));
    CHECK(rise < 1e-8);
    CHECK(violation < 1e-8);
  }
}

TEST_CASE("the lexicographic rule ends a cycle that no choice of the largest pivot would") {
  // Hall and McKinnon (2004): Dantzig's rule returns to the slack basis after six pivots.
  const LinearProgram program =
      dense_lp({{0.4, 0.2, -1.4, -0.2}, {-7.8, -1.4, 7.8, 0.4}}, {-2.3, -2.15, 13.55, 0.4},
               {-kInfinity, -kInfinity}, {0, 0}, std::vector(4, 0.0), std::vector(4, 1.0));
  Simplex simplex(program,
                  {.pricing = Pricing::dantzig, .scale = false, .crash = false, .perturb = false});
  Path path;
  record(simplex, path);
  Budget budget;
  REQUIRE(simplex.solve(budget, Method::primal, 100) == Status::optimal);
  REQUIRE(path.size() > 12);
  CHECK(std::equal(path.begin(), path.begin() + 6, path.begin() + 6));
  CHECK_THAT(verdict_fault(program, simplex), Catch::Matchers::Equals(""));
}

TEST_CASE("a simplex that is copied or shrunk after every pivot keeps its path") {
  for (int seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const LinearProgram program = random_lp(random, random_shape(random, 30));
    const Method method = seed % 2 == 0 ? Method::dual : Method::primal;
    Simplex plain(program);
    const Status status = solve_fully(plain, method);
    Simplex simplex(program);
    for (Budget budget; simplex.solve(budget, method, 1) == Status::interrupted;) {
      if (random.chance(0.5)) simplex = Simplex(simplex);
      if (random.chance(0.5)) simplex.shrink_to_fit();
    }
    REQUIRE(simplex.solution().status == status);
    CHECK(simplex.iterations() == plain.iterations());
    CHECK(simplex.solution().values == plain.solution().values);
  }
}
