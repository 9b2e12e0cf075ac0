#include <cmath>
#include <stdexcept>

#include "heuristics/recorded_solve.hpp"
#include "support/catch.hpp"
#include "support/random_mip.hpp"

namespace foothold::heuristics {
namespace {

TEST_CASE("the published parts, passed in by the caller, take the published path") {
  Random random(3);
  int roundings = 0;
  int slopes = 0;
  for (int trial = 0; trial < 30; ++trial) {
    CAPTURE(trial);
    const mip::Model model =
        test::random_mip(random, {.binaries = 20, .generals = 10, .continuous = 3, .rows = 22});
    const Options published = test::only({"pump"}, false,
                                         {{"pump.threshold", "fixed"},
                                          {"pump.penalty", "log"},
                                          {"pump.binary-rounds", "50"},
                                          {"pump.integer-rounds", "50"},
                                          {"pump.enumeration", "off"}});
    Options own = published;
    own.settings.push_back({"pump.threshold", "random"});
    own.settings.push_back({"pump.penalty", "linear"});
    own.pump.rounding = [&](std::span<double> point) {
      ++roundings;
      for (double& value : point) value = std::floor(value + 0.5);
    };
    own.pump.penalty_slope = [&](double distance) {
      ++slopes;
      return 4 * (0.1 / (distance + 0.1));
    };
    const test::RecordedSolve expected(model, published);
    const test::RecordedSolve found(model, own);
    CHECK(found.result.iterations == expected.result.iterations);
    CHECK(found.points == expected.points);
  }
  CHECK(roundings > 100);
  CHECK(slopes > 100);
}

TEST_CASE("the caller's rounding works in the caller's columns, whatever presolve does") {
  Random random(4);
  int calls = 0;
  for (int trial = 0; trial < 30; ++trial) {
    const mip::Model model =
        test::random_mip(random, {.binaries = 20, .generals = 10, .continuous = 3, .rows = 22});
    Options options = test::only({"propagation-pump"});
    options.pump.rounding = [&](std::span<double> point) {
      ++calls;
      REQUIRE(size_of(point) == model.column_count());
      point[0] = kInfinity;
    };
    const int before = calls;
    try {
      static_cast<void>(solve(model, options));
      CHECK(calls == before);
    } catch (const std::invalid_argument& error) {
      CHECK_THAT(error.what(), Catch::Matchers::StartsWith("the pump's rounding gave column 0"));
    }
  }
  CHECK(calls > 5);
}

}  // namespace
}  // namespace foothold::heuristics
