#include <algorithm>
#include <array>
#include <stdexcept>
#include <vector>

#include "checks.hpp"
#include "simplex/tableau/tableau.hpp"
#include "support/catch.hpp"
#include "support/random_lp.hpp"

namespace foothold::lp {
namespace {

using test::solve_fully;

struct Cut {
  SparseMatrix row;
  std::array<double, 1> lower;
  std::array<double, 1> upper;
};

/// It misses the point by a little, or else is slack there.
Cut cut_near(Random& random, std::span<const double> point) {
  Cut cut;
  const double density = random.chance(0.1) ? 1 : 4.0 / size_of(point);
  for (Column column = 0; column < size_of(point); ++column) {
    if (random.chance(density))
      cut.row.add_entry(column, random.between(1, 9) * (column % 2 - 0.5));
  }
  cut.row.close_vector();
  cut.upper[0] = cut.row[0].dot(point) + random.between(-4, 2) / 8.0;
  cut.lower[0] = random.chance(0.8) ? -kInfinity : cut.upper[0] - random.below(3);
  return cut;
}

/// A Simplex beside the program that it should hold.
struct Mirrored {
  explicit Mirrored(const LinearProgram& start) : program(start), simplex(start) {}

  void add(const Cut& cut) {
    program.add_rows(cut.row, cut.lower, cut.upper);
    simplex.add_rows(cut.row, cut.lower, cut.upper);
  }

  void remove(const std::vector<Row>& removed) {
    const SparseMatrix rows = program.columns.transposed(program.row_count());
    SparseMatrix kept;
    for (Row row = 0; row < rows.size(); ++row) {
      if (std::ranges::count(removed, row) > 0) continue;
      program.row_lower[kept.size()] = program.row_lower[row];
      program.row_upper[kept.size()] = program.row_upper[row];
      kept.append(rows[row]);
    }
    program.row_lower.resize(kept.size());
    program.row_upper.resize(kept.size());
    program.columns = kept.transposed(program.column_count());
    simplex.remove_rows(removed);
  }

  void change_rows(Random& random) {
    if (program.row_count() == 0 || random.chance(0.65)) {
      return add(cut_near(random, simplex.values()));
    }
    const Index choices =
        random.chance(0.3) ? program.row_count() : std::min(program.row_count(), 5);
    std::vector<Row> removed(random.between(1, 4));
    for (Row& row : removed) row = program.row_count() - 1 - random.below(choices);
    remove(removed);
  }

  void require_answer_of_cold_solve(Method method) {
    const Status status = solve_fully(simplex, method);
    REQUIRE_THAT(test::verdict_fault(program, simplex), Catch::Matchers::Equals(""));
    Simplex cold(program);
    REQUIRE(solve_fully(cold) == status);
    if (status != Status::optimal) return;
    REQUIRE(simplex.objective() == Approx(cold.objective()).margin(1e-6));
    REQUIRE(simplex.dual_bound() <= cold.objective() + 1e-6);
  }

  LinearProgram program;
  Simplex simplex;
};

LinearProgram boxed_lp(Random& random, Index rows) {
  return test::random_lp(random, {.rows = rows,
                                  .columns = 2 * rows,
                                  .density = 3.0 / rows,
                                  .free_share = 0,
                                  .boxed_share = 1,
                                  .tight_share = 0.1});
}

/// The largest entry of B·(B⁻¹a_v) − a_v and of (e_iᵀB⁻¹)·B − e_iᵀ, over all v and i.
double inverse_error(Tableau& tableau) {
  const std::vector<Variable>& basic = tableau.solution().basic;
  double largest = 0;
  WorkVector sum;
  for (Variable v = 0; v < tableau.variable_count(); ++v) {
    const WorkVector& column = tableau.solve_column(v);
    sum.reset(tableau.row_count());
    tableau.add_column(v, -1, sum);
    for (const Row row : column.nonzeros()) tableau.add_column(basic[row], column[row], sum);
    for (const double value : sum.values) largest = std::max(largest, std::abs(value));
  }
  for (Row row = 0; row < tableau.row_count(); ++row) {
    const RowProduct& product = tableau.multiply(tableau.solve_row(row), ActiveColumns::Scope::all);
    for (const Variable v : basic) {
      largest = std::max(largest, std::abs(product[v] - (v == basic[row] ? 1 : 0)));
    }
  }
  return largest;
}

TEST_CASE("after any changes of rows, each copy of a simplex agrees with a cold solve") {
  for (int seed = 0; seed < 150; ++seed) {
    Random random(seed);
    const LinearProgram program = seed % 2 == 0
                                      ? boxed_lp(random, 4 + seed / 2)
                                      : test::random_lp(random, test::random_shape(random, 20));
    std::array copies{Mirrored(program), Mirrored(program)};
    StoredBasis stored = copies[0].simplex.store_basis();
    for (int step = 0; step < 30; ++step) {
      CAPTURE(seed, step);
      const Index which = random.below(2);
      Mirrored& lp = copies[which];
      if (random.chance(0.15)) lp = copies[1 - which];
      for (int changes = random.between(1, 3); changes > 0; --changes) lp.change_rows(random);
      if (random.chance(0.1)) lp.simplex.load_basis(stored);
      const auto method = static_cast<Method>(random.below(3));
      if (random.chance(0.25)) {
        Budget budget;
        lp.simplex.solve(budget, method, random.below(3));
      } else {
        lp.require_answer_of_cold_solve(method);
      }
      if (random.chance(0.2)) stored = lp.simplex.store_basis();
    }
  }
}

TEST_CASE("changes of rows hold in the hypersparse solves of a large basis too") {
  Random random(1);
  Mirrored lp(test::random_lp(
      random, {.rows = 4200, .columns = 3000, .density = 0.0005, .tight_share = 0.1}));
  for (int step = 0; step < 25; ++step) {
    CAPTURE(step);
    const Status status = solve_fully(lp.simplex);
    REQUIRE_THAT(test::verdict_fault(lp.program, lp.simplex), Catch::Matchers::Equals(""));
    if (status == Status::infeasible) {
      const std::span<const double> ray = lp.simplex.infeasibility_ray();
      Row last = size_of(ray) - 1;
      while (ray[last] == 0) --last;
      lp.remove({last});
    } else {
      for (int k = 0; k < 3; ++k) lp.change_rows(random);
    }
  }
}

TEST_CASE("changes of rows keep the factors, the solution and the shared matrix") {
  for (int seed = 0; seed < 30; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const LinearProgram program = boxed_lp(random, 20 + 4 * seed);
    const Tableau original(program, {});
    Tableau tableau = original;
    std::vector<bool> is_basic(tableau.variable_count());
    for (Variable v = 0; v < size_of(is_basic); ++v) is_basic[v] = random.chance(0.35);
    tableau.set_basis(is_basic);
    Budget budget;
    REQUIRE(tableau.factorize(budget));
    for (int step = 0; step < 3; ++step) {
      const Cut cut = cut_near(random, program.cost);
      SparseVector entries{cut.row.indices, cut.row.values};
      const double weight = tableau.add_row(entries, {cut.lower[0], cut.upper[0]});
      CHECK(weight == Approx(tableau.solve_row(tableau.row_count() - 1).squared_norm()));
    }
    tableau.remove_rows({std::array{program.row_count() + 1}, tableau.row_count()});
    for (Column column = 0; column < program.column_count(); ++column) {
      const SparseView entries = tableau.program().columns()[column];
      const bool is_shared = entries.values == original.program().columns()[column].values;
      if (tableau.program().columns().first_place(column) < program.columns.nonzeros()) {
        CHECK(is_shared);
      }
    }
    tableau.remove_rows({std::array{random.below(10), 10 + random.below(10)}, tableau.row_count()});
    REQUIRE(tableau.is_factorized());
    CHECK(tableau.is_consistent());
    CHECK(inverse_error(tableau) < 1e-7);
  }
}

TEST_CASE("a stored basis finds its rows again in a copy, in another order and among others") {
  int tight_cuts = 0;
  for (int seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Mirrored first(boxed_lp(random, 15));
    REQUIRE(solve_fully(first.simplex) == Status::optimal);
    Mirrored second = first;
    std::vector<Cut> cuts;
    while (cuts.size() < 4) cuts.push_back(cut_near(random, first.simplex.values()));
    for (const Cut& cut : cuts) first.add(cut);
    solve_fully(first.simplex);
    const Basis basis = first.simplex.basis();
    const StoredBasis stored = first.simplex.store_basis();
    CHECK(stored.bytes() == (30 + 19 + 3) / 4);

    // The second lacks a slack row of the program, has a row of its own, and the cuts in reverse.
    const Row slack = std::ranges::find(basis.rows, BasisStatus::basic) - basis.rows.begin();
    if (slack >= 15) continue;
    second.remove({slack});
    second.add(cut_near(random, first.program.cost));
    for (int k = 3; k >= 0; --k) second.add(cuts[k]);
    second.simplex.load_basis(stored);

    std::vector<BasisStatus> expected(basis.rows.begin(), basis.rows.begin() + 15);
    expected.erase(expected.begin() + slack);
    expected.push_back(BasisStatus::basic);
    expected.insert(expected.end(), basis.rows.rbegin(), basis.rows.rbegin() + 4);
    CHECK(second.simplex.basis().rows == expected);
    CHECK(second.simplex.basis().columns == basis.columns);
    tight_cuts += 4 - std::count(basis.rows.begin() + 15, basis.rows.end(), BasisStatus::basic);
  }
  CHECK(tight_cuts > 100);
}

TEST_CASE("a stored basis is refused if it is empty or has other columns") {
  Random random(1);
  Simplex simplex(boxed_lp(random, 5));
  CHECK_THROWS_AS(simplex.load_basis({}), std::invalid_argument);
  const StoredBasis stored = simplex.store_basis();
  simplex.remove_columns(std::array{0});
  CHECK_THROWS_AS(simplex.load_basis(stored), std::invalid_argument);
}

}  // namespace
}  // namespace foothold::lp
