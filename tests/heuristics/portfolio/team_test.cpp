#include <algorithm>
#include <array>
#include <limits>
#include <set>
#include <stdexcept>

#include "search/bandit.hpp"
#include "soundness.hpp"

namespace foothold::heuristics {
namespace {

using test::larger_mip;
using test::RecordedSolve;

Options on_threads(int threads, bool deterministic) {
  Options options = test::only({});
  options.threads = threads;
  options.deterministic = deterministic;
  return options;
}

TEST_CASE("several workers agree with enumeration") {
  for (int seed = 0; seed < 80; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const mip::Model model =
        test::random_mip(random, test::random_mip_shape(random, seed % 3 == 0));
    Options options = on_threads(2 + seed % 2, seed % 4 < 2);
    options.presolve = seed % 5 == 0;
    test::require_agreement(model, test::enumerate(model), RecordedSolve(model, options), true);
  }
}

TEST_CASE("several workers prove the optimum that the tree alone does") {
  for (int seed = 0; seed < 6; ++seed) {
    CAPTURE(seed);
    const mip::Model model = larger_mip(seed);
    const RecordedSolve run(model, on_threads(2, false), kUnlimitedWork);
    test::require_sound_incumbents(model, run);
    REQUIRE(run.result.status == SolveStatus::optimal);
    const Result alone = RecordedSolve(model, test::only({"tree"})).result;
    CHECK(*run.result.objective == Approx(*alone.objective));
  }
}

TEST_CASE("several workers share an unbounded relaxation") {
  for (int seed = 0; seed < 6; ++seed) {
    CAPTURE(seed);
    mip::Model model = larger_mip(seed);
    model.relaxation.add_column(-1, 0, kInfinity, {});
    model.column_types.push_back(mip::ColumnType::continuous);
    Options options = on_threads(3, seed % 2 == 0);
    options.presolve = false;
    CHECK(solve(model, options).status == SolveStatus::unbounded);
  }
}

TEST_CASE("a deterministic run repeats itself on several threads") {
  for (int seed = 0; seed < 4; ++seed) {
    Random random(seed);
    const mip::Model model =
        test::random_mip(random, {.binaries = 120, .generals = 20, .continuous = 10, .rows = 70});
    const Options options = on_threads(2 + seed % 2, true);
    const RecordedSolve first(model, options, 20'000'000);
    const RecordedSolve second(model, options, 20'000'000);
    REQUIRE_FALSE(first.points.empty());
    CHECK(first.points == second.points);
    CHECK(first.sources == second.sources);
    CHECK(first.log == second.log);
    CHECK(first.result.work == second.result.work);
  }
}

TEST_CASE("a number of threads that no machine has is cut to the cores") {
  const mip::Model model = larger_mip(0);
  const Options options = on_threads(std::numeric_limits<int>::max(), false);
  const Result result = RecordedSolve(model, options, kUnlimitedWork).result;
  REQUIRE(result.status == SolveStatus::optimal);
  CHECK(*result.objective == Approx(*RecordedSolve(model, test::only({"tree"})).result.objective));
}

TEST_CASE("an exception in one worker ends all") {
  for (const bool deterministic : {false, true}) {
    Options options = on_threads(3, deterministic);
    options.on_incumbent = [](const Incumbent&) { throw std::range_error("enough"); };
    Budget budget;
    CHECK_THROWS_AS(solve(larger_mip(1), options, budget), std::range_error);
  }
}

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

TEST_CASE("the log ends with the work and gains of each member, and a member can be left out") {
  const RecordedSolve run(larger_mip(2), test::only({}));
  const std::string table = run.log.substr(run.log.rfind("incumbents"));
  for (const std::string& source : run.sources) CHECK(table.find("\n" + source) != table.npos);
  CHECK(table.find("\ntree ") != table.npos);
  const RecordedSolve without(larger_mip(2), test::only({}, true, {{"portfolio.tree", "off"}}),
                              2'000'000);
  CHECK(without.log.find("\ntree ") == without.log.npos);
}

/// Each arm's share of the work when its turns take this long and earn this much.
std::array<double, 3> shares(std::array<Bandit::Arm, 3> arms, std::array<Work, 3> lengths,
                             std::array<double, 3> rewards) {
  constexpr double kTotal = 1e6;
  Bandit bandit(3);
  std::array<double, 3> result{};
  for (Work spent = 0; static_cast<double>(spent) < kTotal;) {
    const Index arm = bandit.choose(arms, 100);
    bandit.record(arm, lengths[arm], rewards[arm]);
    result[arm] += static_cast<double>(lengths[arm]) / kTotal;
    spent += lengths[arm];
  }
  return result;
}

TEST_CASE("without rewards, work follows the priors however long the turns are") {
  const std::array<double, 3> got = shares({{{1}, {3}, {0}}}, {2000, 100, 100}, {});
  CHECK(got[0] == Approx(0.25).margin(0.01));
  CHECK(got[1] == Approx(0.75).margin(0.01));
  CHECK(got[2] == 0);
  CHECK(Bandit(1).choose(std::array<Bandit::Arm, 1>{}, 100) == kNone);
}

TEST_CASE("rewards move work to an arm, but starve none") {
  const std::array<double, 3> got =
      shares({{{1}, {1}, {1, Bandit::Pace::steady}}}, {100, 100, 100}, {0.1, 0, 0});
  CHECK(got[0] > 0.6);
  CHECK(got[1] > 0.05);
  CHECK(got[2] > 1.5 * got[1]);
}

}  // namespace
}  // namespace foothold::heuristics
