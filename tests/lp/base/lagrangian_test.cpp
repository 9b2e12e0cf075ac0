#include "base/lagrangian.hpp"

#include <cmath>

#include "support/catch.hpp"
#include "support/random_lp.hpp"

namespace foothold::lp {
namespace {

using Precision = Lagrangian::Precision;

Lagrangian::Result evaluated(const ProgramView& view, const std::vector<double>& multipliers,
                             Precision precision) {
  Lagrangian lagrangian;
  for (const double multiplier : multipliers) lagrangian.multipliers.push_back({multiplier});
  return lagrangian.evaluate(view, {}, precision);
}

TEST_CASE("no multipliers prove a bound above the objective of an exact point") {
  const Precision precision = GENERATE(Precision::plain, Precision::doubled);
  for (int seed = 0; seed < 2000; ++seed) {
    CAPTURE(seed, precision);
    Random random(seed);
    // With every column fixed and every row tight, all multipliers give the objective itself, so
    // that any rounding that is not allowed for shows. The data are whole, and their sums exact.
    LinearProgram program = test::random_lp(random, {});
    std::vector<double> point(program.column_count());
    for (double& value : point) value = random.below(2'000'001) - 1'000'000;
    program.column_lower = program.column_upper = point;
    program.row_lower.assign(program.row_count(), 0);
    for (Column j = 0; j < program.column_count(); ++j) {
      for (const auto [row, entry] : program.columns[j]) program.row_lower[row] += entry * point[j];
    }
    program.row_upper = program.row_lower;
    std::vector<double> multipliers(program.row_count());
    for (double& y : multipliers) y = std::ldexp(random.uniform() - 0.5, random.below(30));

    const Lagrangian::Result result = evaluated(ProgramView::of(program), multipliers, precision);
    REQUIRE(result.bound <= program.objective(point));
    REQUIRE(result.bound >= program.objective(point) - 1e-13 * result.size - 1e-6);
  }
}

TEST_CASE("a small reduced cost counts with the range of its column") {
  const Precision precision = GENERATE(Precision::plain, Precision::doubled);
  LinearProgram program =
      test::dense_lp({{1, 1}}, {1, 1 - 0x1p-25}, {4}, {kInfinity}, {0, 0}, {kInfinity, 0x1p29});
  CHECK(evaluated(ProgramView::of(program), {1}, precision).bound == Approx(4 - 16));
  program.column_upper[1] = kInfinity;
  CHECK(evaluated(ProgramView::of(program), {1}, precision).bound == -kInfinity);
}

TEST_CASE("rows that contradict each other only by rounding prove no infeasibility") {
  const auto is_refuted = [](double limit) {
    const LinearProgram program =
        test::dense_lp({{1, 1}}, {0, 0}, {-kInfinity}, {limit}, {0.1, 0.2}, {1, 1});
    return evaluated(ProgramView::of(program).without_objective(), {-1}, Precision::doubled)
        .proves_infeasible();
  };
  CHECK(!is_refuted(0.3));
  CHECK(is_refuted(0.3 - 1e-12));
}

}  // namespace
}  // namespace foothold::lp
