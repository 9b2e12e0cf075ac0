#include "factor/basis_factor.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <vector>

#include "basis_fixture.hpp"
#include "support/catch.hpp"

namespace foothold::test {
namespace {

using lp::LuBackEnd;
using Outcome = lp::BasisFactor::Outcome;
using Purpose = lp::BasisFactor::Purpose;
using DenseMatrix = std::vector<std::vector<double>>;

constexpr double kAccuracy = 1e-9;

/// The columns of the basis.
DenseMatrix dense_basis(const FactoredBasis& basis) {
  DenseMatrix matrix;
  for (const lp::Variable variable : basis.basic) {
    if (variable != kNone) matrix.push_back(basis.column_of(variable).values);
  }
  return matrix;
}

/// Gauss–Jordan elimination on the first `width` entries of the vectors. Returns their rank.
Index reduce(DenseMatrix& vectors, Index width) {
  Index rank = 0;
  for (Index k = 0; k < width && rank < size_of(vectors); ++k) {
    const auto pivot = std::max_element(
        vectors.begin() + rank, vectors.end(),
        [&](const auto& a, const auto& b) { return std::abs(a[k]) < std::abs(b[k]); });
    if (std::abs((*pivot)[k]) < kAccuracy) continue;
    std::swap(*pivot, vectors[rank]);
    for (Index other = 0; other < size_of(vectors); ++other) {
      const double factor = other == rank ? 0 : vectors[other][k] / vectors[rank][k];
      for (Index j = 0; j < size_of(vectors[other]); ++j) {
        vectors[other][j] -= factor * vectors[rank][j];
      }
    }
    ++rank;
  }
  return rank;
}

FactoredBasis random_basis(Random& random, Index rows, double entries, LuBackEnd back_end) {
  return {random_columns(random, rows, 2 * rows, entries), rows, back_end};
}

TEST_CASE("Solves agree with the dense inverse, before and after updates") {
  const LuBackEnd back_end = GENERATE(LuBackEnd::own, LuBackEnd::umfpack);
  Random random(1);
  for (int trial = 0; trial < 60; ++trial) {
    const Index rows = random.between(1, 16);
    FactoredBasis basis = random_basis(random, rows, random.uniform(0, 5), back_end);
    REQUIRE(basis.factorize() == Outcome::factorized);
    for (int k = 0; k < trial % 10; ++k) REQUIRE(basis.exchange(random));

    DenseMatrix augmented = dense_basis(basis);  // [Bᵀ I] becomes [D D·B⁻ᵀ].
    for (Row i = 0; i < rows; ++i) {
      augmented[i].resize(2 * augmented.size());
      augmented[i][rows + i] = 1;
    }
    REQUIRE(reduce(augmented, rows) == rows);
    double error = 0;
    for (Row i = 0; i < rows; ++i) {
      lp::WorkVector column = basis.unit_vector(i);
      lp::WorkVector row = column;
      basis.factor.solve(column, Purpose::other);
      basis.factor.solve_transposed(row, Purpose::other);
      for (Row k = 0; k < rows; ++k) {
        error += std::abs(column[k] - augmented[i][rows + k] / augmented[i][i]);
        error += std::abs(row[k] - augmented[k][rows + i] / augmented[k][k]);
      }
    }
    CHECK(error < 1e-7);
  }
}

TEST_CASE("Residuals stay small through long sequences of updates") {
  const LuBackEnd back_end = GENERATE(LuBackEnd::own, LuBackEnd::umfpack);
  const auto [rows, entries] = GENERATE(table<Index, double>({{1, 1},
                                                              {7, 2},
                                                              {63, 1},
                                                              {64, 3},
                                                              {65, 30},
                                                              {300, 0.7},
                                                              {300, 3},
                                                              {4090, 0.5},
                                                              {9000, 0.8}}));
  CAPTURE(rows, entries);
  Random random(rows);
  FactoredBasis basis = random_basis(random, rows, entries, back_end);
  for (int round = 0; round < 2; ++round) {
    REQUIRE(basis.factorize() == Outcome::factorized);
    for (int k = 0; k < 150; ++k) {
      if (k % 15 == 0) REQUIRE(basis.solve_error(random) < kAccuracy);
      REQUIRE(basis.exchange(random));
    }
    CHECK(basis.factor.update_count() == 150);
    if (rows <= 300) CHECK(basis.factor.refactorization_pays());
  }
}

TEST_CASE("A solve for two right-hand sides agrees with two solves") {
  const auto [rows, entries] =
      GENERATE(table<Index, double>({{5, 2}, {200, 0.5}, {200, 1.3}, {100, 8}, {5000, 0.6}}));
  Random random(rows);
  FactoredBasis basis = random_basis(random, rows, entries, LuBackEnd::own);
  basis.factorize();
  std::vector<double> paired_result(rows);
  for (int k = 0; k < 60; ++k) {
    lp::WorkVector column = basis.column_of(random.below(2 * rows));
    lp::WorkVector paired = column;
    lp::WorkVector companion = basis.unit_vector(random.below(rows));
    basis.factor.solve_transposed(companion, Purpose::other);
    basis.factor.solve_entering(paired, companion, paired_result);
    basis.factor.solve(column, Purpose::other);
    basis.factor.solve(companion, Purpose::other);
    double error = 0;
    for (const Row row : column.nonzeros()) error += std::abs(paired[row] - column[row]);
    for (const Row row : paired.nonzeros()) {
      error += std::abs(paired[row] - column[row]) + std::abs(paired_result[row] - companion[row]);
    }
    REQUIRE(error < kAccuracy * (1 + column.squared_norm() + companion.squared_norm()));
    REQUIRE(basis.exchange(random));
  }
}

TEST_CASE("A singular basis keeps as many variables as its rank") {
  const LuBackEnd back_end = GENERATE(LuBackEnd::own, LuBackEnd::umfpack);
  Random random(2);
  for (int trial = 0; trial < 300; ++trial) {
    // Entries of ±1 make columns dependent by cancellation too.
    const Index rows = random.between(1, 24);
    FactoredBasis basis = random_basis(random, rows, random.uniform(0, trial % 20), back_end);
    for (double& value : basis.columns.values) value = value > 0 ? 1 : -1;
    for (lp::Variable& variable : basis.basic) {
      if (random.chance(0.15)) variable = random.between(kNone, 3 * rows - 1);
    }
    DenseMatrix before = dense_basis(basis);
    const Index rank = reduce(before, rows);
    const std::set<lp::Variable> given(basis.basic.begin(), basis.basic.end());

    REQUIRE(basis.factorize() == (rank == rows ? Outcome::factorized : Outcome::repaired));
    Index kept = 0;
    for (const lp::Variable variable : basis.basic) {
      kept += static_cast<Index>(given.count(variable));
      REQUIRE((given.contains(variable) || variable >= basis.columns.size()));
    }
    CHECK(kept == rank);
    REQUIRE(basis.exchange(random));
    CHECK(basis.solve_error(random) < kAccuracy);
  }
}

TEST_CASE("A negligible singleton is no pivot") {
  const bool in_its_column = GENERATE(false, true);
  SparseMatrix columns;
  columns.add_entry(0, 1e-13);
  if (!in_its_column) {
    columns.add_entry(1, 1);
    columns.add_entry(2, 1);
  }
  columns.close_vector();
  for (const double value : {2.0, 3.0}) {
    columns.add_entry(1, 1);
    columns.add_entry(2, value);
    columns.close_vector();
  }
  FactoredBasis basis(columns, 3);
  CHECK(basis.factorize() == Outcome::repaired);
  CHECK(basis.basic[0] == 3);
}

TEST_CASE("An interrupted factorization resumes with the same result and work") {
  Random random(3);
  FactoredBasis whole = random_basis(random, 600, 4, LuBackEnd::own);
  FactoredBasis sliced = whole;
  Budget unlimited;
  REQUIRE(whole.factor.factorize(whole.columns, whole.basic, unlimited) == Outcome::factorized);

  const std::vector<lp::Variable> given = sliced.basic;
  Budget total;
  int interruptions = 0;
  for (;; ++interruptions) {
    Budget slice = total.slice(0);
    if (sliced.factor.factorize(sliced.columns, sliced.basic, slice) != Outcome::interrupted) break;
    REQUIRE(sliced.basic == given);
  }
  CHECK(interruptions > 5);
  CHECK(total.spent() == unlimited.spent());
  CHECK(sliced.basic == whole.basic);
  CHECK(sliced.solve_error(random) < kAccuracy);
}

TEST_CASE("An interrupted factorization starts anew if anything has changed") {
  Random random(4);
  FactoredBasis basis = random_basis(random, 400, 4, LuBackEnd::own);
  Budget nothing(Budget::Limits{.work = 0});
  REQUIRE(basis.factor.factorize(basis.columns, basis.basic, nothing) == Outcome::interrupted);
  SECTION("the basis") { basis.basic[5] = 400; }
  SECTION("the matrix") { basis.columns.values[0] += 1; }
  SECTION("the factors") {
    FactoredBasis other = random_basis(random, 10, 2, LuBackEnd::own);
    other.factorize();
    basis.factor = other.factor;
  }
  SECTION("the object") { basis = FactoredBasis(basis); }
  REQUIRE(basis.factorize() == Outcome::factorized);
  CHECK(basis.solve_error(random) < kAccuracy);
}

TEST_CASE("A copy is independent of its origin") {
  Random random(5);
  FactoredBasis basis = random_basis(random, 80, 2, LuBackEnd::own);
  basis.factorize();
  for (int k = 0; k < 10; ++k) REQUIRE(basis.exchange(random));
  FactoredBasis checkpoint = basis;
  for (int round = 0; round < 4; ++round) {
    if (round == 2) basis.factorize();
    for (int k = 0; k < 20; ++k) REQUIRE(basis.exchange(random));
    CHECK(basis.solve_error(random) < kAccuracy);
    basis = checkpoint;
    CHECK(basis.factor.update_count() == 10);
  }
  CHECK(checkpoint.solve_error(random) < kAccuracy);
}

TEST_CASE("An update with a wrong pivot is refused") {
  Random random(6);
  FactoredBasis basis = random_basis(random, 20, 2, LuBackEnd::own);
  basis.factorize();
  lp::WorkVector column = basis.column_of(25);
  basis.factor.solve(column, Purpose::entering);
  const Row position = column.indices[0];
  lp::WorkVector row = basis.unit_vector(position);
  basis.factor.solve_transposed(row, Purpose::leaving);
  CHECK_FALSE(basis.factor.update(position, column[position] * 1.001));
}

TEST_CASE("Every level of stability gives accurate factors, and there is a last one") {
  Random random(7);
  FactoredBasis basis = random_basis(random, 150, 3, LuBackEnd::own);
  int levels = 0;
  while (basis.factor.increase_stability()) {
    REQUIRE(++levels < 10);
    REQUIRE(basis.factorize() == Outcome::factorized);
    CHECK(basis.solve_error(random) < 1e-12);
  }
  CHECK(levels > 0);
}

TEST_CASE("A dense row and column cost linear work") {
  constexpr Index kRows = 20'000;
  SparseMatrix arrow;
  for (Row row = 0; row < kRows; ++row) arrow.add_entry(row, row == 0 ? -1 : 0.5);
  arrow.close_vector();
  for (Column column = 1; column < kRows; ++column) {
    arrow.add_entry(0, 1);
    arrow.add_entry(column, 2);
    arrow.close_vector();
  }
  FactoredBasis basis(arrow, kRows);
  Budget budget;
  REQUIRE(basis.factor.factorize(basis.columns, basis.basic, budget) == Outcome::factorized);
  CHECK(budget.spent() < 300 * kRows);
  Random random(8);
  CHECK(basis.solve_error(random) < kAccuracy);
}

TEST_CASE("A hypersparse solve costs less than a look at every row") {
  Random random(9);
  FactoredBasis basis = random_basis(random, 50'000, 0.3, LuBackEnd::own);
  basis.factorize();
  for (int k = 0; k < 50; ++k) REQUIRE(basis.exchange(random));
  CHECK(basis.factor.take_work() < 50'000);
  CHECK_FALSE(basis.factor.refactorization_pays());
}

TEST_CASE("A basis without rows has factors") {
  FactoredBasis basis({}, 0);
  CHECK(basis.factorize() == Outcome::factorized);
  lp::WorkVector empty;
  empty.reset(0);
  basis.factor.solve(empty, Purpose::entering);
  basis.factor.solve_transposed(empty, Purpose::other);
  CHECK(empty.count == 0);
  CHECK_FALSE(basis.factor.refactorization_pays());
}

}  // namespace
}  // namespace foothold::test
