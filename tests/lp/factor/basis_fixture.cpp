#include "basis_fixture.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace foothold::test {
namespace {

using lp::WorkVector;
using Purpose = lp::BasisFactor::Purpose;

bool lists_its_nonzeros(const WorkVector& vector) {
  std::vector<double> rest = vector.values;
  for (const Index index : vector.nonzeros()) {
    if (!(std::abs(std::exchange(rest[index], 0.0)) > lp::kDropTolerance)) return false;
  }
  return std::all_of(rest.begin(), rest.end(), [](double value) { return value == 0; });
}

double largest(const std::vector<double>& values) {
  double result = 0;
  for (const double value : values) result = std::max(result, std::abs(value));
  return result;
}

double residual(const FactoredBasis& basis, bool transposed, std::vector<double> right_side,
                const WorkVector& result) {
  if (!lists_its_nonzeros(result)) return kInfinity;
  for (Row position = 0; position < basis.dimension(); ++position) {
    const auto subtract = [&](Row row, double value) {
      right_side[transposed ? position : row] -= value * result[transposed ? row : position];
    };
    const lp::Variable variable = basis.basic[position];
    if (variable >= basis.columns.size()) {
      subtract(variable - basis.columns.size(), 1);
    } else {
      for (const auto [row, value] : basis.columns[variable]) subtract(row, value);
    }
  }
  return largest(right_side) / (1 + largest(result.values));
}

}  // namespace

SparseMatrix random_columns(Random& random, Index rows, Index columns, double entries) {
  std::vector<Row> diagonal(rows);
  std::iota(diagonal.begin(), diagonal.end(), 0);
  random.shuffle(diagonal);
  SparseMatrix matrix;
  WorkVector column;
  column.reset(rows);
  for (Column j = 0; j < columns; ++j) {
    column.clear();
    column.add(diagonal[j % rows], random.uniform(1, 3));
    const auto count = static_cast<Index>(random.uniform(0, 2 * entries + 1));
    for (Index k = 0; k < count; ++k) column.add(random.below(rows), random.uniform(-1, 1));
    for (const Row row : column.nonzeros()) matrix.add_entry(row, column[row]);
    matrix.close_vector();
  }
  return matrix;
}

FactoredBasis::FactoredBasis(SparseMatrix matrix, Index rows, lp::LuBackEnd back_end)
    : columns(std::move(matrix)), basic(rows) {
  std::iota(basic.begin(), basic.end(), 0);
  factor.set_back_end(back_end);
}

lp::BasisFactor::Outcome FactoredBasis::factorize() {
  Budget budget;
  return factor.factorize(columns, basic, budget);
}

WorkVector FactoredBasis::column_of(lp::Variable variable) const {
  WorkVector column;
  column.reset(dimension());
  if (variable >= columns.size()) {
    column.insert(variable - columns.size(), 1);
  } else {
    for (const auto [row, value] : columns[variable]) column.insert(row, value);
  }
  return column;
}

WorkVector FactoredBasis::unit_vector(Row row) const { return column_of(columns.size() + row); }

double FactoredBasis::solve_error(Random& random) {
  double error = 0;
  WorkVector vector;
  for (const bool transposed : {false, true}) {
    for (const Index count : {1, dimension()}) {
      vector.reset(dimension());
      for (Index k = 0; k < count; ++k) vector.add(random.below(dimension()), random.uniform());
      vector.add(random.below(dimension()), 0);
      const std::vector<double> right_side = vector.values;
      const Purpose purpose = count == 1 ? Purpose::edge_weight : Purpose::other;
      if (transposed) {
        factor.solve_transposed(vector, purpose);
      } else {
        factor.solve(vector, purpose);
      }
      error = std::max(error, residual(*this, transposed, right_side, vector));
    }
  }
  return error;
}

bool FactoredBasis::exchange(Random& random) {
  const lp::Variable entering = random.below(columns.size() + dimension());
  WorkVector column = column_of(entering);
  factor.solve(column, Purpose::entering);
  const double least = 0.3 * largest(column.values);
  Row position = kNone;
  while (position == kNone || std::abs(column[position]) < least) {
    position = column.indices[random.below(column.count)];
  }
  WorkVector row = unit_vector(position);
  factor.solve_transposed(row, Purpose::leaving);
  factor.solve(row, Purpose::edge_weight);
  if (random.chance(0.5)) {
    column = column_of(entering);
    std::vector<double> unused(dimension());
    factor.solve_entering(column, row, unused);
    factor.solve_transposed(row, Purpose::other);
  }
  basic[position] = entering;
  return factor.update(position, column[position]);
}

}  // namespace foothold::test
