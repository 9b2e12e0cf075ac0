// What it costs to add ten violated rows to a solved LP of 100,000 rows and to solve again, beside
// the cost of the pivots alone.

#include <chrono>
#include <cmath>
#include <cstdio>
#include <numeric>
#include <stdexcept>
#include <vector>

#include "base/random.hpp"
#include "foothold/lp/simplex.hpp"

namespace foothold::lp {
namespace {

constexpr Index kRows = 100'000;
constexpr Index kCuts = 10;
constexpr Index kCutLength = 10;
constexpr int kRounds = 10;

/// A covering program of many regions, which only the cuts join. A column serves three rows.
LinearProgram covering_program(Random& random) {
  constexpr Index kRegion = 200;
  LinearProgram program;
  for (Row row = 0; row < kRows; ++row) program.add_row(1, kInfinity);
  for (Column column = 0; column < 2 * kRows; ++column) {
    SparseVector entries;
    for (Row row = column / 2; entries.size() < 3; row += 1 + random.below(kRegion / 3)) {
      entries.add(column / 2 / kRegion * kRegion + row % kRegion, random.uniform(0.5, 1.5));
    }
    program.add_column(random.uniform(1, 2), 0, kInfinity, entries.view());
  }
  return program;
}

struct Cuts {
  SparseMatrix rows;
  std::vector<double> lower = std::vector<double>(kCuts, -kInfinity);
  std::vector<double> upper;
};

/// Each takes the share `depth` off a weighted sum of columns from all over the program.
Cuts violated_cuts(Random& random, std::span<const double> point, double depth) {
  const Index stride = size_of(point) / kCutLength;
  Cuts cuts;
  while (cuts.rows.size() < kCuts) {
    SparseVector row;
    for (Index k = 0; k < kCutLength; ++k)
      row.add(k * stride + random.below(stride), random.uniform(1, 2));
    const double activity = row.view().dot(point);
    if (activity < 0.1) continue;
    cuts.rows.append(row.view());
    cuts.upper.push_back((1 - depth) * activity);
  }
  return cuts;
}

/// Adds the mean milliseconds of a round's call to `sum`.
template <class Call>
void time_into(double& sum, Call call) {
  const auto start = Budget::Clock::now();
  call();
  sum += std::chrono::duration<double, std::milli>(Budget::Clock::now() - start).count() / kRounds;
}

void solve_to_optimum(Simplex& simplex) {
  Budget budget;
  if (simplex.solve(budget, Method::dual) != Status::optimal)
    throw std::runtime_error("no optimum");
}

/// A solve that pauses makes the same pivots, so it can be timed in three parts: up to the first
/// pivot, up to the last, and the rest, which is mostly the check of the optimum.
void measure(Simplex& simplex, Random& random, double depth) {
  std::vector<Row> added(kCuts);
  std::iota(added.begin(), added.end(), kRows);
  struct {
    double count = 0, add = 0, start = 0, pivots = 0, end = 0, remove = 0;
  } mean;
  for (int round = 0; round < kRounds; ++round) {
    const Cuts cuts = violated_cuts(random, simplex.values(), depth);
    time_into(mean.add, [&] { simplex.add_rows(cuts.rows, cuts.lower, cuts.upper); });
    std::int64_t count = -simplex.iterations();
    {
      Simplex rehearsal = simplex;
      solve_to_optimum(rehearsal);
      count += rehearsal.iterations();
    }
    mean.count += static_cast<double>(count) / kRounds;
    Budget budget;
    time_into(mean.start, [&] { simplex.solve(budget, Method::dual, 0); });
    time_into(mean.pivots, [&] { simplex.solve(budget, Method::dual, count - 1); });
    time_into(mean.end, [&] { solve_to_optimum(simplex); });
    time_into(mean.remove, [&] { simplex.remove_rows(added); });
    solve_to_optimum(simplex);
  }
  const double total = mean.add + mean.start + mean.pivots + mean.end;
  std::printf("%7.2f %7.0f %8.2f %8.2f %8.2f %8.2f %8.2f %12.2f %8.2f\n", depth, mean.count,
              mean.add, mean.start, mean.pivots, mean.end, total, total / mean.pivots, mean.remove);
}

}  // namespace
}  // namespace foothold::lp

int main() try {
  using namespace foothold;
  Random random(1);
  lp::Simplex simplex(lp::covering_program(random));
  lp::solve_to_optimum(simplex);
  std::puts("  depth  pivots   add ms start ms pivot ms   end ms total ms total/pivots remove ms");
  for (const double depth : {0.5, 0.2, 0.05, 0.01}) lp::measure(simplex, random, depth);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
