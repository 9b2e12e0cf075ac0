#include <cmath>

#include "checks.hpp"
#include "support/catch.hpp"
#include "support/random_lp.hpp"

using namespace foothold;
using namespace foothold::lp;
using namespace foothold::test;

namespace {

Interval random_bounds(Random& random) {
  const double lower = random.between(-8, 2);
  const double upper = lower + random.between(0, 12);
  return {random.chance(0.25) ? -kInfinity : lower, random.chance(0.25) ? kInfinity : upper};
}

SparseMatrix random_vector(Random& random, Index dimension) {
  SparseMatrix vectors;
  for (Index index = 0; index < dimension; ++index) {
    if (random.chance(0.3)) vectors.add_entry(index, random.between(1, 3) * (index % 2 * 2 - 1));
  }
  vectors.close_vector();
  return vectors;
}

SparseMatrix without(const SparseMatrix& vectors, Index removed) {
  SparseMatrix result;
  for (Index k = 0; k < vectors.size(); ++k) {
    if (k != removed) result.append(vectors[k]);
  }
  return result;
}

Basis random_basis(Random& random, const LinearProgram& program) {
  Basis basis{std::vector<BasisStatus>(program.column_count()),
              std::vector<BasisStatus>(program.row_count())};
  for (auto* statuses : {&basis.columns, &basis.rows}) {
    for (BasisStatus& status : *statuses) status = static_cast<BasisStatus>(random.below(4));
  }
  return basis;
}

/// Makes the same random change to both.
void edit(Random& random, LinearProgram& program, Simplex& simplex) {
  const Column column = random.below(program.column_count());
  const Row row = random.below(program.row_count());
  const auto [lower, upper] = random_bounds(random);
  const double cost = random.between(-5, 5);
  const Index kind = random.below(12);
  if (kind < 3) {
    simplex.set_column_bounds(column, program.column_lower[column] = lower,
                              program.column_upper[column] = upper);
  } else if (kind < 5) {
    simplex.set_row_bounds(row, program.row_lower[row] = lower, program.row_upper[row] = upper);
  } else if (kind < 7) {
    simplex.set_cost(column, program.cost[column] = cost);
  } else if (kind == 7) {
    const SparseMatrix added = random_vector(random, program.column_count());
    program.add_rows(added, {{lower}}, {{upper}});
    simplex.add_rows(added, {{lower}}, {{upper}});
  } else if (kind == 8) {
    const SparseMatrix added = random_vector(random, program.row_count());
    program.add_column(cost, lower, upper, added[0]);
    simplex.add_columns(added, {{cost}}, {{lower}}, {{upper}});
  } else if (kind == 9 && program.row_count() > 1) {
    program.columns = without(program.columns.transposed(program.row_count()), row)
                          .transposed(program.column_count());
    for (auto* items : {&program.row_lower, &program.row_upper}) items->erase(items->begin() + row);
    simplex.remove_rows({&row, 1});
  } else if (kind == 10 && program.column_count() > 1) {
    program.columns = without(program.columns, column);
    for (auto* items : {&program.cost, &program.column_lower, &program.column_upper}) {
      items->erase(items->begin() + column);
    }
    simplex.remove_columns({&column, 1});
  } else {
    std::vector<double> point(program.column_count());
    for (double& value : point) value = random.uniform(-4, 4);
    simplex.set_basis(random_basis(random, program),
                      random.chance(0.5) ? point : std::vector<double>());
  }
}

/// The program with weight·|x − kink| written out: a new column t ≥ ±(x − kink) with cost `weight`.
void add_absolute_value(LinearProgram& program, Column column, double weight, double kink) {
  const Column distance = program.add_column(weight, 0, kInfinity);
  SparseMatrix rows;
  for (const double sign : {1.0, -1.0}) {
    rows.add_entry(column, sign);
    rows.add_entry(distance, 1);
    rows.close_vector();
  }
  program.add_rows(rows, {{kink, -kink}}, {{kInfinity, kInfinity}});
}

}  // namespace

TEST_CASE("after any edit, a warm solve agrees with a cold one") {
  for (int seed = 0; seed < 500; ++seed) {
    Random random(seed);
    RandomLpShape shape = random_shape(random, 14);
    shape.rows += 1;
    LinearProgram program = random_lp(random, shape);
    Simplex warm(program);
    for (int step = 0; step < 16; ++step) {
      CAPTURE(seed, step);
      for (int edits = random.between(1, 3); edits > 0; --edits) edit(random, program, warm);
      const auto method = static_cast<Method>(random.below(3));
      Budget budget;
      if (warm.solve(budget, method, random.chance(0.2) ? 1 : 10000) == Status::interrupted) {
        Simplex finished = warm;
        if (solve_fully(finished) == Status::optimal)
          REQUIRE(warm.dual_bound() <= finished.objective() + 1e-6);
        continue;
      }
      REQUIRE_THAT(verdict_fault(program, warm), Catch::Matchers::Equals(""));
      Simplex cold(program);
      REQUIRE(solve_fully(cold) == warm.solution().status);
      if (cold.solution().status != Status::optimal) continue;
      REQUIRE(warm.objective() == Approx(cold.objective()).margin(1e-6));
    }
  }
}

TEST_CASE("kinked costs give the optimum of the program with explicit absolute values") {
  for (int seed = 0; seed < 400; ++seed) {
    Random random(seed);
    const LinearProgram program = random_lp(random, random_shape(random, 16));
    Simplex kinked(program);
    for (int step = 0; step < 6; ++step) {
      CAPTURE(seed, step);
      LinearProgram expanded = program;
      for (Column column = 0; column < program.column_count(); ++column) {
        const double weight = random.chance(0.3) ? 0 : random.between(1, 3);
        const double kink = random.between(-4, 4);
        expanded.cost[column] = random.chance(0.5) ? 0 : program.cost[column];
        kinked.set_kinked_cost(column, expanded.cost[column], weight, kink);
        add_absolute_value(expanded, column, weight, kink);
      }
      Simplex reference(expanded);
      const Status status = solve_fully(reference);
      REQUIRE(solve_fully(kinked, static_cast<Method>(random.below(3))) == status);
      if (status != Status::optimal) continue;
      REQUIRE(kinked.objective() == Approx(reference.objective()).margin(1e-6));
      REQUIRE_THAT(feasibility_fault(program, kinked.values()), Catch::Matchers::Equals(""));
    }
  }
}

TEST_CASE("a checkpoint, a copy and a saved basis each return to the optimum without a pivot") {
  for (int seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const LinearProgram program = random_lp(random, {.rows = 12, .columns = 16});
    Simplex simplex(program);
    REQUIRE(solve_fully(simplex) == Status::optimal);
    Simplex copy = simplex;
    Simplex restarted(program);
    restarted.set_basis(simplex.basis());

    simplex.checkpoint();
    for (int probe = 0; probe < 4; ++probe) {
      LinearProgram changed = program;
      const Column column = random.below(program.column_count());
      const double value = std::floor(simplex.values()[column]) + 1;
      simplex.set_column_bounds(column, changed.column_lower[column] = value,
                                changed.column_upper[column] = value);
      solve_fully(simplex, Method::dual);
      REQUIRE_THAT(verdict_fault(changed, simplex), Catch::Matchers::Equals(""));
      simplex.roll_back();
    }
    for (Simplex* again : {&simplex, &copy, &restarted}) {
      const auto before = again->iterations();
      solve_fully(*again);
      REQUIRE_THAT(verdict_fault(program, *again), Catch::Matchers::Equals(""));
      REQUIRE(again->iterations() == before);
    }
  }
}

TEST_CASE("a checkpoint keeps the ray, and the tolerance that fits the costs") {
  Simplex simplex(dense_lp({{1, 1}}, {0, -2e-4}, {-kInfinity}, {1e6}, {0, 0}, {1, kInfinity}));
  simplex.set_row_bounds(0, -kInfinity, -1);
  REQUIRE(solve_fully(simplex) == Status::infeasible);
  simplex.checkpoint();
  simplex.set_row_bounds(0, -kInfinity, 1e6);
  simplex.set_cost(0, 1e12);
  REQUIRE(solve_fully(simplex) == Status::optimal);
  simplex.roll_back();
  CHECK(simplex.infeasibility_ray().size() == 1);
  simplex.set_row_bounds(0, -kInfinity, 1e6);
  REQUIRE(solve_fully(simplex) == Status::optimal);
  CHECK(simplex.objective() == Approx(-200));
}
