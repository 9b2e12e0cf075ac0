#include "support/random_lp.hpp"

#include <cmath>
#include <utility>

#include "foothold/lp/simplex.hpp"

namespace foothold::test {
namespace {

lp::Interval bounds_around(Random& random, double value, double free_share, double boxed_share,
                           double tight_share) {
  const auto room = [&] { return random.chance(tight_share) ? 0 : random.between(1, 5); };
  const lp::Interval box{value - room(), value + room()};
  const double kind = random.uniform();
  if (kind < free_share) return {-kInfinity, kInfinity};
  if (kind < free_share + boxed_share) return box;
  if (random.chance(0.5)) return {box.lower, kInfinity};
  return {-kInfinity, box.upper};
}

/// A multiplier whose sign these bounds allow.
double feasible_multiplier(Random& random, lp::Interval bounds) {
  return random.between(std::isfinite(bounds.upper) ? -3 : 0, std::isfinite(bounds.lower) ? 3 : 0);
}

void rescale(lp::LinearProgram& program, Random& random, double decades) {
  const auto factor = [&] { return std::pow(10.0, random.uniform(-decades, decades)); };
  std::vector<double> row_factors(program.row_count());
  for (Row row = 0; row < program.row_count(); ++row) {
    row_factors[row] = factor();
    program.row_lower[row] *= row_factors[row];
    program.row_upper[row] *= row_factors[row];
  }
  SparseMatrix& matrix = program.columns;
  for (Column column = 0; column < program.column_count(); ++column) {
    const double scale = factor();
    program.cost[column] *= scale;
    program.column_lower[column] /= scale;
    program.column_upper[column] /= scale;
    for (Index k = matrix.starts[column]; k < matrix.starts[column + 1]; ++k) {
      matrix.values[k] *= scale * row_factors[matrix.indices[k]];
    }
  }
}

}  // namespace

lp::LinearProgram random_lp(Random& random, const RandomLpShape& shape) {
  lp::LinearProgram program;
  program.offset = random.between(-3, 3);
  std::vector<double> activities(shape.rows, 0.0);
  for (Column column = 0; column < shape.columns; ++column) {
    const double value = random.between(-3, 3);
    SparseVector entries;
    for (Row row = 0; row < shape.rows; ++row) {
      if (!random.chance(shape.density)) continue;
      entries.add(row, random.between(1, 4) * (random.chance(0.5) ? 1 : -1));
      activities[row] += entries.values.back() * value;
    }
    const auto [lower, upper] =
        bounds_around(random, value, shape.free_share, shape.boxed_share, shape.tight_share);
    const double cost =
        shape.plant_duals ? feasible_multiplier(random, {lower, upper}) : random.between(-5, 5);
    program.add_column(cost, lower, upper, entries.view());
  }
  std::vector<double> duals;
  for (const double activity : activities) {
    const double centre = shape.plant_point ? activity : activity + random.between(-6, 6);
    const lp::Interval bounds = bounds_around(random, centre, 0.03, 0.4, shape.tight_share);
    program.add_row(bounds.lower, bounds.upper);
    duals.push_back(shape.plant_duals ? feasible_multiplier(random, bounds) : 0);
  }
  for (Column column = 0; column < shape.columns; ++column) {
    program.cost[column] += program.columns[column].dot(duals);
  }
  if (shape.scale_decades > 0) rescale(program, random, shape.scale_decades);
  return program;
}

RandomLpShape random_shape(Random& random, Index size) {
  RandomLpShape shape;
  shape.rows = random.between(0, size);
  shape.columns = random.between(1, size);
  shape.density = random.uniform(1.5, 6) / (1 + size / 2.0);
  shape.free_share = random.chance(0.5) ? 0 : random.uniform(0, 0.4);
  shape.boxed_share = random.uniform();
  shape.tight_share = random.uniform();
  shape.plant_point = random.chance(0.75);
  shape.plant_duals = random.chance(0.6);
  shape.scale_decades = random.chance(0.25) ? 1.5 : 0;
  return shape;
}

lp::LinearProgram dense_lp(const std::vector<std::vector<double>>& rows, std::vector<double> cost,
                           std::vector<double> row_lower, std::vector<double> row_upper,
                           std::vector<double> column_lower, std::vector<double> column_upper) {
  SparseMatrix columns;
  for (Column column = 0; column < size_of(cost); ++column) {
    for (Row row = 0; row < size_of(rows); ++row) {
      if (rows[row][column] != 0) columns.add_entry(row, rows[row][column]);
    }
    columns.close_vector();
  }
  return {std::move(columns),      std::move(cost),      std::move(column_lower),
          std::move(column_upper), std::move(row_lower), std::move(row_upper)};
}

}  // namespace foothold::test
