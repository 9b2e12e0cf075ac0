#include <algorithm>
#include <set>

#include "heuristics/soundness.hpp"

namespace foothold::heuristics {
namespace {

using test::RecordedSolve;

TEST_CASE("the pool holds distinct solutions, as many as exist") {
  for (int seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const mip::Model model = test::random_mip(random, {.generals = 0});
    Options options = test::only({});
    options.pool_size = 5;
    const Result result = RecordedSolve(model, options).result;
    REQUIRE(size_of(result.pool) == std::min(5, size_of(test::enumerate(model).feasible_points)));
    CHECK(result.pool[0].point == result.point);
    CHECK(std::ranges::is_sorted(result.pool.begin() + 1, result.pool.end(), {},
                                 &Result::Solution::objective));
    std::set<std::vector<double>> patterns;
    for (Result::Solution solution : result.pool) {
      CHECK(test::mip_feasibility_fault(model, solution.point).empty());
      for (Column j = 0; j < model.column_count(); ++j) {
        if (!model.is_integer(j)) solution.point[j] = 0;
      }
      CHECK(patterns.insert(solution.point).second);
    }
  }
}

TEST_CASE("a better solution that is met in filling the pool becomes the incumbent") {
  int improved = 0;
  for (int seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    mip::Model model = test::random_mip(random, {.generals = 0});
    model.relaxation.offset = 1e7;  // Now the gap admits every solution.
    const test::Enumeration truth = test::enumerate(model);
    Options options;
    options.start = start_at(truth.feasible_points.back());
    options.pool_size = 5;
    const RecordedSolve run(model, options);
    test::require_sound_incumbents(model, run);
    CHECK(run.result.status == SolveStatus::optimal);
    CHECK(size_of(run.result.pool) == std::min(5, size_of(truth.feasible_points)));
    if (run.sources.back() == "pool") ++improved;
  }
  CHECK(improved > 0);
}

TEST_CASE("a gap above 1 stays met while the pool fills") {
  for (int seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const mip::Model model = test::random_mip(random, {.generals = 0});
    const Result result = solve(model, {.gap = 3, .pool_size = 5});
    CHECK(result.status == SolveStatus::optimal);
    CHECK(size_of(result.pool) == std::min(5, size_of(test::enumerate(model).feasible_points)));
  }
}

TEST_CASE("the pool fills with solutions that are no better, once the solution limit is reached") {
  int limited = 0;
  for (int seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    mip::Model model = test::random_mip(random, {.generals = 0, .continuous = 0});
    model.relaxation.offset = 1e7;  // Now the gap admits every solution.
    const test::Enumeration truth = test::enumerate(model);
    const RecordedSolve run(model, {.solution_limit = 2,
                                    .pool_size = 5,
                                    .presolve = false,
                                    .heuristics = {"tree"},
                                    .start = start_at(truth.feasible_points.back())});
    if (run.sources.back() != "pool") continue;
    ++limited;
    const auto no_better = std::ranges::count_if(truth.feasible_points, [&](const auto& point) {
      return model.relaxation.objective(point) >= model.relaxation.objective(run.result.point);
    });
    CHECK(size_of(run.result.pool) == std::min<std::ptrdiff_t>(5, no_better));
  }
  CHECK(limited > 0);
}

}  // namespace
}  // namespace foothold::heuristics
