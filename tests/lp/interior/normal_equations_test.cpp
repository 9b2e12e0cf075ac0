#include "interior/normal_equations.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include "base/random.hpp"
#include "support/catch.hpp"

namespace foothold::lp {
namespace {

void add_random_columns(SparseMatrix& matrix, Random& random, Index rows, Index count,
                        Index length) {
  std::vector<Row> order(rows);
  std::iota(order.begin(), order.end(), 0);
  for (Index column = 0; column < count; ++column) {
    for (Index k = 0; k < std::min(length, rows); ++k) {
      std::swap(order[k], order[random.between(k, rows - 1)]);
      matrix.add_entry(order[k], random.uniform(-1, 1));
    }
    matrix.close_vector();
  }
}

SparseMatrix identity(Index rows) {
  SparseMatrix matrix;
  for (Row row = 0; row < rows; ++row) {
    matrix.add_entry(row, 1);
    matrix.close_vector();
  }
  return matrix;
}

/// A·D·Aᵀ·y = r with a planted solution.
struct PlantedSystem {
  PlantedSystem(SparseMatrix matrix, Index row_count, Random& random)
      : columns(std::move(matrix)), weights(columns.size()), rhs(row_count) {
    for (double& weight : weights) weight = random.uniform(0.1, 10);
    for (double& entry : rhs) entry = random.uniform(-1, 1);
    rhs = times(rhs);
  }

  [[nodiscard]] std::vector<double> times(const std::vector<double>& y) const {
    std::vector<double> product(y.size(), 0.0);
    for (Column column = 0; column < columns.size(); ++column) {
      const double factor = weights[column] * columns[column].dot(y);
      for (const auto [row, value] : columns[column]) product[row] += factor * value;
    }
    return product;
  }

  [[nodiscard]] std::vector<double> solved(NormalEquations& equations,
                                           Work slice_work = kUnlimitedWork) const {
    Budget budget;
    for (bool done = false; !done;) {
      Budget slice = budget.slice(slice_work);
      done = equations.factorize(weights, slice);
    }
    std::vector<double> y = rhs;
    equations.solve(y, budget);
    return y;
  }

  [[nodiscard]] double residual(const std::vector<double>& y) const {
    const std::vector<double> product = times(y);
    double sum = 0;
    for (Row row = 0; row < size_of(y); ++row) sum += std::abs(product[row] - rhs[row]);
    return sum / std::max(1, size_of(y));
  }

  SparseMatrix columns;
  std::vector<double> weights;
  std::vector<double> rhs;
};

std::size_t factor_size(const SparseMatrix& columns, std::span<const Row> order) {
  Budget budget;
  return Supernodes(columns, order, budget).value_count;
}

std::vector<Row> fill_order(const SparseMatrix& columns, Index rows) {
  Budget budget;
  FillOrdering ordering(columns, rows);
  REQUIRE(ordering.run(budget));
  return ordering.order();
}

TEST_CASE("the normal equations of random matrices are solved") {
  Random random(1);
  for (int trial = 0; trial < 200; ++trial) {
    const Index rows = random.below(trial % 10 == 0 ? 300 : 40);
    SparseMatrix columns = identity(rows);
    add_random_columns(columns, random, rows, random.below(2 * rows + 1), random.between(1, 6));
    const PlantedSystem system(columns, rows, random);
    NormalEquations equations(system.columns, rows, 1);
    REQUIRE(system.residual(system.solved(equations)) < 1e-12);
  }
}

TEST_CASE("neither threads nor interruptions change a factorization") {
  Random random(2);
  const Index rows = 900;
  SparseMatrix columns = identity(rows);
  add_random_columns(columns, random, rows, 3 * rows, 6);
  const PlantedSystem system(columns, rows, random);
  NormalEquations single(system.columns, rows, 1);
  NormalEquations shared(system.columns, rows, 2);
  NormalEquations sliced(system.columns, rows, 1);
  const std::vector<double> y = system.solved(single);
  CHECK(system.residual(y) < 1e-11);
  CHECK(system.solved(shared) == y);
  CHECK(system.solved(sliced, 100) == y);
}

TEST_CASE("dependent and empty rows are dropped") {
  Random random(3);
  const Index nodes = 30;
  SparseMatrix arcs;  // The rows of a network sum to zero; one more row stays empty.
  for (Index arc = 0; arc < 80; ++arc) {
    arcs.add_entry(arc % nodes, 1);
    arcs.add_entry((arc + random.between(1, nodes - 1)) % nodes, -1);
    arcs.close_vector();
  }
  const PlantedSystem system(arcs, nodes + 1, random);
  NormalEquations equations(system.columns, nodes + 1, 1);
  CHECK(system.residual(system.solved(equations)) < 1e-12);
}

TEST_CASE("dense columns stay out of the product, even if only they cover a row") {
  Random random(4);
  const Index rows = 400;
  SparseMatrix columns = identity(rows - 2);
  add_random_columns(columns, random, rows - 2, 50, 2);
  add_random_columns(columns, random, rows, 3, rows);
  const PlantedSystem system(columns, rows, random);
  NormalEquations equations(system.columns, rows, 1);
  CHECK(equations.dense_column_count() == 3);
  CHECK(system.residual(system.solved(equations)) < 1e-2);
  CHECK(equations.solve_work() < rows * rows / 20);
}

TEST_CASE("a tall matrix is factorized through its columns") {
  Random random(5);
  const Index rows = 2000;
  SparseMatrix columns = identity(rows);
  add_random_columns(columns, random, rows, 200, 30);
  const PlantedSystem system(columns, rows, random);
  NormalEquations equations(system.columns, rows, 1);
  CHECK(equations.dense_column_count() == 200);
  CHECK(system.residual(system.solved(equations)) < 1e-8);
}

TEST_CASE("the ordering is a permutation that keeps a grid's factor far below its band") {
  const Index side = 60;
  SparseMatrix edges;
  for (Index node = 0; node < side * side; ++node) {
    for (const Index other : {node % side + 1 < side ? node + 1 : kNone, node + side}) {
      if (other == kNone || other >= side * side) continue;
      edges.add_entry(node, 1);
      edges.add_entry(other, 1);
      edges.close_vector();
    }
  }
  std::vector<Row> natural(side * side);
  std::iota(natural.begin(), natural.end(), 0);
  std::vector<Row> order = fill_order(edges, side * side);
  CHECK(factor_size(edges, order) < side * side * side / 2);
  CHECK(factor_size(edges, natural) >= side * side * (side - 1));
  std::sort(order.begin(), order.end());
  CHECK(order == natural);
}

TEST_CASE("a row that meets all others is ordered last") {
  const Index rows = 2000;
  SparseMatrix star;
  for (Row row = 1; row < rows; ++row) {
    star.add_entry(0, 1);
    star.add_entry(row, 1);
    star.close_vector();
  }
  CHECK(fill_order(star, rows).back() == 0);
}

}  // namespace
}  // namespace foothold::lp
