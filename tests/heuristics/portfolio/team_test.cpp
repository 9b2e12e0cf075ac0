#include <limits>
#include <stdexcept>

#include "heuristics/soundness.hpp"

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
    Options options = on_threads(2 + seed % 2, true);
    options.work_table = true;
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

TEST_CASE("the log ends with the work and gains of each member, and a member can be left out") {
  Options options = test::only({});
  options.work_table = true;
  const RecordedSolve run(larger_mip(2), options);
  const std::string table = run.log.substr(run.log.rfind("incumbents"));
  for (const std::string& source : run.sources) CHECK(table.find("\n" + source) != table.npos);
  CHECK(table.find("\ntree ") != table.npos);
  options.settings = {{"portfolio.tree", "off"}};
  const RecordedSolve without(larger_mip(2), options, 2'000'000);
  CHECK(without.log.find("\ntree ") == without.log.npos);
}

}  // namespace
}  // namespace foothold::heuristics
