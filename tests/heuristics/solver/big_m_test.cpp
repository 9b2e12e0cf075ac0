#include "heuristics/recorded_solve.hpp"
#include "support/big_m_lp.hpp"
#include "support/catch.hpp"
#include "support/dense_mip.hpp"

namespace foothold {
namespace {

/// The planted point satisfies the model exactly, so it bounds the optimum.
TEST_CASE("A big-M model with a planted point is solved, the same with and without presolve") {
  for (int seed = 0; seed < 2500; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    mip::Model model;
    std::vector<double> planted;
    model.relaxation = test::random_big_m_lp(random, &planted);
    for (const double upper : model.relaxation.column_upper) {
      const bool binary = upper == 1 && random.chance(0.7);
      model.column_types.push_back(binary ? mip::ColumnType::integer : mip::ColumnType::continuous);
    }
    const Result result = test::RecordedSolve(model, {.gap = 0}).result;
    const Result plain = test::RecordedSolve(model, test::only({"tree"}, false)).result;
    REQUIRE(result.status == SolveStatus::optimal);
    REQUIRE(plain.status == SolveStatus::optimal);
    const double known = model.relaxation.objective(planted);
    CHECK(result.objective.value_or(kInfinity) <= known + 1e-6 + 1e-9 * std::abs(known));
    CHECK(result.bound == Approx(plain.bound).epsilon(1e-8).margin(1e-5));
  }
}

TEST_CASE("A model that holds only within the tolerance is solved as such, with a warning") {
  // The rows ask for a little more than each other allows, wherever x and n are.
  const double miss = GENERATE(4e-7, 9e-7);
  const mip::Model model =
      test::with_types(test::dense_lp({{1, 1}, {1, 1}}, {0, -1}, {-kInfinity, 5 + miss},
                                      {5, kInfinity}, {0, 0}, {9, 9}),
                       "ci");
  Options options{.presolve = GENERATE(true, false)};
  options.start.add(0, 4);
  options.start.add(1, 1);
  const test::RecordedSolve run(model, options);
  CHECK(run.result.status == SolveStatus::optimal);
  CHECK(run.result.objective == -5);
  CHECK(run.warnings.find("no exact solution") != std::string::npos);
}

}  // namespace
}  // namespace foothold
