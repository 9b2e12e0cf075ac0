#include <cmath>
#include <vector>

#include "foothold/mip/model_builder.hpp"
#include "foothold/mip/verifier.hpp"
#include "heuristics/soundness.hpp"
#include "support/errors.hpp"

using namespace foothold;
using namespace foothold::test;

namespace {

/// A market split problem with slacks: its bound stays at 0 for very many nodes.
mip::Model market_split() {
  Random random(5);
  mip::ModelBuilder builder;
  for (int j = 0; j < 40; ++j) builder.add_column({.upper = 1, .integer = true});
  for (int i = 0; i < 5; ++i) {
    std::vector<Entry> entries{{builder.add_column({.cost = 1}), 1},
                               {builder.add_column({.cost = 1}), -1}};
    double sum = 0;
    for (int j = 0; j < 40; ++j)
      sum += entries.emplace_back(Entry{j, 1.0 * random.below(100)}).value;
    builder.add_row(entries, {.lower = std::floor(sum / 2), .upper = std::floor(sum / 2)});
  }
  return builder.model();
}

}  // namespace

TEST_CASE("a cutoff hides exactly the solutions that are worse") {
  for (int seed = 0; seed < 60; ++seed) {
    Random random(seed);
    mip::Model model =
        random_mip(random, {.continuous = seed % 3, .integral_costs = seed % 2 == 0});
    model.relaxation.offset = 17;
    if (seed % 4 == 0) model.sense = mip::Sense::maximize;
    const Enumeration truth = enumerate(model);
    for (const double room : {-2.0, -1e-3, 0.0, 1.5}) {
      CAPTURE(seed, room);
      Options options = only({});
      options.cutoff = model.in_own_sense(truth.objective + room);
      options.pool_size = 3;
      const RecordedSolve run(model, options);
      if (room < 0) {
        REQUIRE(run.result.status == SolveStatus::infeasible);
        REQUIRE(run.points.empty());
        REQUIRE(!run.result.objective);
        REQUIRE(run.result.pool.empty());
        REQUIRE(model.in_own_sense(run.result.bound) <= truth.objective + 1e-6);
        continue;
      }
      require_agreement(model, truth, run, /*complete=*/true);
      REQUIRE(model.in_own_sense(run.objectives[0]) <= truth.objective + room + 1e-6);
      REQUIRE(model.in_own_sense(run.result.pool.back().objective) <=
              truth.objective + room + 1e-6);
    }
  }
}

TEST_CASE("the first solution that reaches the target is the last") {
  const RecordedSolve run(market_split(), {.target = 60}, kUnlimitedWork);
  CHECK(run.result.status == SolveStatus::feasible);
  CHECK(std::ranges::count_if(run.objectives, [](double value) { return value <= 60; }) == 1);
  CHECK(run.result.gap == 1);
}

TEST_CASE("an absolute gap ends the search") {
  const Result result = solve(market_split(), {.absolute_gap = 50});
  CHECK(result.status == SolveStatus::optimal);
  CHECK(*result.objective > 0);
  CHECK(*result.objective - result.bound <= 50);
}

TEST_CASE("a node limit ends the search") {
  for (const std::int64_t limit : {0, 1, 40}) {
    const Result result = solve(market_split(), {.node_limit = limit});
    CHECK(result.status == SolveStatus::feasible);
    CHECK(result.nodes == std::max<std::int64_t>(limit, 1));
  }
}

TEST_CASE("the progress callback follows the solve, and can stop it") {
  for (const int threads : {1, 2}) {
    std::vector<SolveProgress> calls;
    Options options{.threads = threads};
    options.on_progress = [&](const SolveProgress& now) {
      calls.push_back(now);
      return now.nodes == 0;
    };
    const Result result = solve(market_split(), options);
    CHECK(result.status == SolveStatus::feasible);
    CHECK(std::ranges::count_if(calls, [](const auto& call) { return call.nodes > 0; }) == 1);
    CHECK(std::ranges::is_sorted(calls, {}, &SolveProgress::seconds));
    CHECK(calls.back().seconds <= result.seconds);
    CHECK(calls.back().objective >= result.objective);
  }
}

TEST_CASE("the progress callback leaves the path as it is, and sees the end") {
  SolveProgress last;
  Options watched;
  watched.on_progress = [&](const SolveProgress& now) {
    last = now;
    return true;
  };
  const RecordedSolve run(larger_mip(1), watched);
  CHECK(run.points == RecordedSolve(larger_mip(1), {}).points);
  CHECK(last.objective == run.result.objective);
  CHECK(last.bound == run.result.bound);
  CHECK(last.gap == run.result.gap);
}

TEST_CASE("priorities decide where the tree branches") {
  // Twenty blocks are fractional and feasible. The last has no integer point, as one split shows.
  mip::ModelBuilder builder;
  for (int block = 0; block < 20; ++block) {
    const Column x = builder.add_column({.cost = -1, .upper = 1, .integer = true});
    builder.add_row({{x, 2}, {builder.add_column({.cost = 5}), -1}}, {.upper = 1});
  }
  const Column odd = builder.add_column({.upper = 1, .integer = true});
  builder.add_row({{odd, 10}}, {.lower = 1, .upper = 1});
  Options options = only({"tree"}, /*presolve=*/false,
                         {{"tree.cuts", "off"},
                          {"tree.propagation", "off"},
                          {"tree.pseudocosts", "off"},
                          {"tree.diving", "off"}});
  options.node_limit = 100;
  CHECK(solve(builder.model(), options).status == SolveStatus::unknown);
  options.priorities.resize(builder.column_count());
  options.priorities[odd] = 1;
  const Result result = solve(builder.model(), options);
  CHECK(result.status == SolveStatus::infeasible);
  CHECK(result.nodes == 3);
  options.priorities.pop_back();
  CHECK(error_of([&] { return solve(builder.model(), options); }) ==
        "there are 40 branching priorities, but the model has 41 columns");
}

TEST_CASE("no priority or tolerance changes the optimum") {
  for (int seed = 0; seed < 80; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const mip::Model model = random_mip(random, random_mip_shape(random));
    Options options = only({"tree"}, random.chance(0.5), {{"tree.cuts", "off"}});
    for (Column j = 0; j < model.column_count(); ++j)
      options.priorities.push_back(random.below(3) - 1);
    options.integrality_tolerance = seed % 2 == 0 ? 0.1 : 1e-9;
    options.feasibility_tolerance = 1e-9;
    const RecordedSolve run(model, options);
    require_agreement(model, enumerate(model), run, /*complete=*/true);
    for (const auto& point : run.points) REQUIRE(mip::verify(model, point, 1e-9).feasible());
  }
}

TEST_CASE("a wide feasibility tolerance serves only a model without an exact solution") {
  const auto solve_between = [](double lower, double upper, double tolerance) {
    mip::ModelBuilder builder;
    const Column x = builder.add_column({.cost = 1});
    builder.add_row({{x, 1}}, {.lower = lower});
    builder.add_row({{x, 1}}, {.upper = upper});
    return RecordedSolve(builder.model(), {.feasibility_tolerance = tolerance});
  };
  CHECK(solve_between(1, 2, 1e-3).result.objective == 1);
  CHECK(solve_between(1.001, 1, 1e-4).result.status == SolveStatus::infeasible);
  const RecordedSolve run = solve_between(1.001, 1, 1e-3);
  REQUIRE(run.result.status == SolveStatus::optimal);
  CHECK(run.result.point[0] >= 1);
  CHECK(run.result.point[0] <= 1.001);
  CHECK(run.warnings.find("no exact solution") != std::string::npos);
}
