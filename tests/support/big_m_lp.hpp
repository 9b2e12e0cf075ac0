#pragma once

#include <cmath>
#include <vector>

#include "base/random.hpp"
#include "foothold/lp/linear_program.hpp"

namespace foothold::test {

/// A boxed LP with whole entries of up to 3e7, whose rows are all tight at a whole point. It is
/// feasible in exact arithmetic, but often with no room for a rounding error.
inline lp::LinearProgram random_big_m_lp(Random& random, std::vector<double>* point = nullptr) {
  const Index size = random.chance(0.5) ? 4 : 12;
  const auto power_of_ten = [&](int most) { return std::pow(10.0, random.between(1, most)); };
  lp::LinearProgram program;
  std::vector<double> activities(random.between(2, size));
  for (Index columns = random.between(2, size); columns > 0; --columns) {
    const double upper = random.chance(0.5) ? 1 : power_of_ten(6);
    const double value = random.chance(0.6) ? 0 : (random.chance(0.5) ? 1 : upper);
    if (point != nullptr) point->push_back(value);
    SparseVector entries;
    for (Row row = 0; row < size_of(activities); ++row) {
      if (!random.chance(0.45)) continue;
      double entry = random.between(1, 3);
      if (random.chance(0.5)) entry = -entry;
      if (random.chance(0.25)) entry *= power_of_ten(7);
      entries.add(row, entry);
      activities[row] += entry * value;
    }
    program.add_column(random.between(-5, 5), 0, upper, entries.view());
  }
  for (const double activity : activities) {
    const Index kind = random.below(5);
    program.add_row(kind < 2 ? -kInfinity : activity, kind > 2 ? kInfinity : activity);
  }
  return program;
}

}  // namespace foothold::test
