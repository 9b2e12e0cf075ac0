#include "foothold/heuristics/solve.hpp"

#include <cmath>
#include <stdexcept>

#include "heuristics/recorded_solve.hpp"
#include "heuristics/soundness.hpp"
#include "support/catch.hpp"
#include "support/dense_mip.hpp"
#include "support/errors.hpp"
#include "support/random_mip.hpp"

namespace foothold {
namespace {

using test::larger_mip;
using test::only;
using test::RecordedSolve;
using test::require_agreement;
using test::require_sound_incumbents;

TEST_CASE("every heuristic agrees with enumeration") {
  const std::vector<Setting> short_stages{{"pump.binary-rounds", "30"},
                                          {"pump.integer-rounds", "30"}};
  const std::vector<std::string> variants{"objective-pump", "propagation-pump", "reweighted-pump"};
  for (int seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    mip::Model model = test::random_mip(random, test::random_mip_shape(random, seed % 3 == 0));
    if (random.chance(0.5)) model.sense = mip::Sense::maximize;
    const test::Enumeration truth = test::enumerate(model);
    const bool presolve = seed % 2 == 0;
    const auto check = [&](const Options& options, bool complete) {
      CAPTURE(options.heuristics);
      require_agreement(model, truth, RecordedSolve(model, options), complete);
    };
    check(only({}, presolve, short_stages), true);
    check(only({"tree"}, !presolve), true);
    check(only({"pump"}, presolve, short_stages), false);
    check(
        only({"pump"}, presolve,
             {{"pump.stage-work", "0"}, {"pump.binary-rounds", "0"}, {"pump.integer-rounds", "0"}}),
        false);
    const std::string& variant = variants[random.below(3)];
    const std::vector<Setting> mixed{{variant + ".binary-rounds", "100"},
                                     {variant + ".integer-rounds", "100"},
                                     {variant + ".penalty", "hyperbolic"}};
    check(only({variant}, false, mixed), false);
    check(only({variant, "tree"}, presolve, mixed), true);
  }
}

TEST_CASE("the pumps find most planted solutions without enumeration") {
  for (const std::string name : {"pump", "objective-pump", "propagation-pump", "reweighted-pump"}) {
    CAPTURE(name);
    int found = 0;
    for (int seed = 0; seed < 20; ++seed) {
      const mip::Model model = larger_mip(seed);
      const RecordedSolve run(model, only({name}, false, {{name + ".enumeration", "off"}}),
                              20'000'000);
      require_sound_incumbents(model, run);
      if (run.sources.empty()) continue;
      CHECK(run.sources[0] == name);
      ++found;
    }
    CHECK(found >= 14);
  }
}

TEST_CASE("a seed fixes the incumbents and the work") {
  int differences = 0;
  for (int seed = 0; seed < 8; ++seed) {
    const mip::Model model = larger_mip(seed);
    Options options = only({}, seed % 2 == 0);
    const RecordedSolve first(model, options, 10'000'000);
    const RecordedSolve second(model, options, 10'000'000);
    CHECK(first.points == second.points);
    CHECK(first.result.work == second.result.work);
    CHECK(first.result.work == first.spent);
    options.seed = 1;
    differences += RecordedSolve(model, options, 10'000'000).points != first.points ? 1 : 0;
  }
  CHECK(differences > 0);
}

TEST_CASE("wherever the budget ends, the claims hold") {
  for (int seed = 0; seed < 6; ++seed) {
    const mip::Model model = larger_mip(seed);
    const Result full = RecordedSolve(model, only({})).result;
    REQUIRE(full.status == SolveStatus::optimal);
    for (Work work = 0; work < full.work; work = 2 * work + 500) {
      const RecordedSolve run(model, only({}, seed % 2 == 0), work);
      require_sound_incumbents(model, run);
      CHECK(run.result.bound <= *full.objective + 1e-5);
      if (run.result.status != SolveStatus::optimal) continue;
      CHECK(*run.result.objective == Approx(*full.objective));
    }
  }
}

TEST_CASE("the solution limit and the stop flag end a solve") {
  const mip::Model model = larger_mip(1);
  Options options = only({}, false);
  REQUIRE(RecordedSolve(model, options).points.size() > 1);
  options.solution_limit = 1;
  CHECK(RecordedSolve(model, options).points.size() == 1);

  const std::atomic<bool> stop = true;
  Budget stopped({.stop = &stop});
  CHECK(solve(model, {}, stopped).status == SolveStatus::unknown);
}

TEST_CASE("an exception from a callback reaches the caller") {
  for (const std::string name : {"pump", "tree"}) {
    Options options = only({name});
    options.on_incumbent = [](const Incumbent&) { throw std::range_error("enough"); };
    Budget budget;
    CHECK_THROWS_AS(solve(larger_mip(1), options, budget), std::range_error);
  }
}

void expect(const mip::Model& model, SolveStatus status, double objective = 0) {
  for (const bool presolve : {true, false}) {
    const RecordedSolve run(model, only({}, presolve));
    INFO(run.log);
    require_sound_incumbents(model, run);
    CHECK(to_string(run.result.status) == to_string(status));
    if (status == SolveStatus::optimal)
      CHECK(run.result.objective.value_or(kInfinity) == Approx(objective));
  }
}

TEST_CASE("models at the edges get the right status") {
  using test::dense_lp;
  using test::with_types;
  mip::Model empty;
  empty.relaxation.offset = 7;
  expect(empty, SolveStatus::optimal, 7);
  empty.relaxation.add_row(2, kInfinity);
  expect(empty, SolveStatus::infeasible);

  // No integers; no integer between the bounds; fractional bounds.
  expect(with_types(dense_lp({{2}}, {1}, {3}, {9}, {0}, {9}), "c"), SolveStatus::optimal, 1.5);
  expect(with_types(dense_lp({}, {1}, {}, {}, {2.2}, {2.8}), "i"), SolveStatus::infeasible);
  expect(with_types(dense_lp({}, {1}, {}, {}, {-3.5}, {2.8}), "i"), SolveStatus::optimal, -3);
  // An unbounded relaxation, with integer points and without.
  expect(with_types(dense_lp({{2, -3}}, {-1, 0}, {0}, {0}, {0, 0}, {kInfinity, kInfinity}), "ii"),
         SolveStatus::unbounded);
  expect(with_types(dense_lp({{1, 1, 0, 0}, {0, 1, 1, 0}, {1, 0, 1, 0}}, {0, 0, 0, -1}, {1, 1, 1},
                             {1, 1, 1}, {0, 0, 0, 0}, {1, 1, 1, kInfinity}),
                    "iiic"),
         SolveStatus::infeasible);
  // A switch that looks integral at 8e-9.
  expect(with_types(dense_lp({{-1e9, 1}, {0, 1}}, {500, 2}, {-kInfinity, 8}, {0, kInfinity}, {0, 0},
                             {1, kInfinity}),
                    "ic"),
         SolveStatus::optimal, 516);
}

TEST_CASE("bad options and models are refused") {
  const auto error = [](const auto& change) {
    Options options;
    change(options);
    return test::error_of([&] { validate(options); });
  };
  CHECK(error([](Options& o) { o.gap = -1; }) ==
        "option gap must be a number that is finite and 0 or more, not '-1'");
  CHECK(error([](Options& o) { o.threads = 0; }) ==
        "option threads must be a whole number that is 1 or more, not '0'");
  CHECK(error([](Options& o) { o.solution_limit = 0; }) ==
        "option solution-limit must be a whole number that is 1 or more, not '0'");
  CHECK(error([](Options& o) {
          o.heuristics = {"tree", "tree"};
        }) == "the heuristic 'tree' is named twice");
  CHECK(error([](Options& o) { o.heuristics = {"pomp"}; }).starts_with("unknown heuristic 'pomp'"));

  mip::Model model = larger_mip(0);
  model.column_types.clear();
  CHECK(test::error_of([&] { return RecordedSolve(model, {}); }).starts_with("invalid model"));
}

}  // namespace
}  // namespace foothold
