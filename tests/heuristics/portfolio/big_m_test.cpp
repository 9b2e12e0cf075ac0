#include "foothold/heuristics/solve.hpp"
#include "support/big_m_lp.hpp"
#include "support/catch.hpp"

using namespace foothold;

TEST_CASE("a feasible model is not called infeasible for the rounding errors of presolve") {
  // On the last seed the relaxation fails, and the third stage of the pump decides.
  for (int trial = 0; trial <= 2500; ++trial) {
    const int seed = trial < 2500 ? trial : 24867;
    CAPTURE(seed);
    Random random(seed);
    mip::Model model;
    model.relaxation = test::random_big_m_lp(random);
    for (const double upper : model.relaxation.column_upper) {
      const bool binary = upper == 1 && random.chance(0.7);
      model.column_types.push_back(binary ? mip::ColumnType::integer : mip::ColumnType::continuous);
    }
    Budget budget({.work = 10'000'000});
    REQUIRE(solve(model, {}, budget).status != SolveStatus::infeasible);
  }
}
