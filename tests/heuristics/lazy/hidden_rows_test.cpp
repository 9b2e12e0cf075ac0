// A model with some rows made lazy, against enumeration of the whole.
#include <string>
#include <vector>

#include "foothold/heuristics/turn.hpp"
#include "heuristics/lazy/split_model.hpp"
#include "heuristics/soundness.hpp"

using namespace foothold;
using namespace foothold::test;

namespace {

constexpr int kHiddenRowSeeds = 150;

void require_all_were_shown(const SplitModel& split, const RecordedSolve& run) {
  for (const std::vector<double>& point : run.points) REQUIRE(split.seen.contains(point));
  for (const Result::Solution& kept : run.result.pool) REQUIRE(split.seen.contains(kept.point));
}

void compare_hidden_rows(int first_seed, bool with_disjunctions) {
  std::vector<int> outcomes(3);
  for (int seed = first_seed; seed < first_seed + kHiddenRowSeeds; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const mip::Model whole = random_mip(random, random_mip_shape(random, with_disjunctions));
    const Enumeration truth = enumerate(whole);
    ++outcomes[static_cast<int>(truth.status)];
    SplitModel split(whole, random.chance(0.2) ? 1 : 0.5, random);
    Options options = only({}, random.chance(0.8));
    if (random.chance(0.3)) options.heuristics = {"tree"};
    options.threads = random.chance(0.2) ? 2 : 1;
    options.deterministic = random.chance(0.5);
    options.pool_size = random.chance(0.2) ? 3 : 0;
    options.lazy_rows = split.callback(random.chance(0.5) ? 1 : 1000);
    if (random.chance(0.3)) options.cuts = [&](auto point) { return split.violated(point); };
    const RecordedSolve run(split.rest, options, 2'000'000'000);
    require_all_were_shown(split, run);
    if (truth.status == Enumeration::Status::unbounded) {
      require_sound_incumbents(whole, run);
      REQUIRE(run.result.status == SolveStatus::feasible);
      REQUIRE(whole.in_own_sense(run.result.bound) == -kInfinity);
      REQUIRE(run.warnings.find("may be unbounded") != std::string::npos);
    } else {
      require_agreement(whole, truth, run, /*complete=*/true);
    }
    for (const Result::Solution& kept : run.result.pool) {
      REQUIRE(mip_feasibility_fault(whole, kept.point).empty());
    }
  }
  CHECK(outcomes[0] > kHiddenRowSeeds / 3);
  CHECK(outcomes[1] > 0);
}

}  // namespace

TEST_CASE("a model with rows made lazy has the same optimum") { compare_hidden_rows(0, false); }

TEST_CASE("so has one with disjunctions") { compare_hidden_rows(1'000'000, true); }

TEST_CASE("a larger model with lazy rows has the optimum of the whole") {
  for (int seed = 0; seed < kHiddenRowSeeds / 15; ++seed) {
    CAPTURE(seed);
    const mip::Model whole = larger_mip(seed);
    const Result truth = solve(whole, only({}));
    Random random(seed);
    SplitModel split(whole, 0.5, random);
    Options options = only({});
    options.lazy_rows = split.callback();
    const RecordedSolve run(split.rest, options, kUnlimitedWork);
    require_sound_incumbents(whole, run);
    require_all_were_shown(split, run);
    REQUIRE(run.result.status == SolveStatus::optimal);
    REQUIRE(*run.result.objective == Approx(*truth.objective).margin(1e-5));
  }
}

TEST_CASE("no heuristic gets past the lazy rows, or proves too much") {
  for (const HeuristicInfo& heuristic : list_heuristics()) {
    int found = 0;
    for (int seed = 0; seed < kHiddenRowSeeds / 15; ++seed) {
      CAPTURE(heuristic.name, seed);
      Random random(seed);
      const mip::Model whole = random_mip(random, {.binaries = 8, .rows = 6});
      SplitModel split(whole, 0.5, random);
      Options options = only({heuristic.name});
      options.lazy_rows = split.callback();
      const RecordedSolve run(split.rest, options, 2'000'000);
      require_true_claims(whole, enumerate(whole), run);
      require_all_were_shown(split, run);
      found += run.result.objective ? 1 : 0;
    }
    INFO(heuristic.name);
    CHECK(found >= kHiddenRowSeeds / 30);
  }
}

TEST_CASE("known lazy rows hold, with a callback and without") {
  for (int seed = 0; seed < kHiddenRowSeeds / 3; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const mip::Model whole = random_mip(random, {});
    const SplitModel split(whole, 0.5, random);
    Options options = only({});
    options.known_lazy_rows = split.hidden;
    if (seed % 2 == 0) options.lazy_rows = [](auto) { return std::vector<LinearRow>(); };
    const RecordedSolve run(split.rest, options);
    require_agreement(whole, enumerate(whole), run, /*complete=*/true);
    REQUIRE(run.result.lazy_rows.empty() == split.hidden.empty());
  }
}

TEST_CASE("a start and a custom heuristic's point must pass the callback too") {
  for (int seed = 0; seed < kHiddenRowSeeds / 5; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const mip::Model whole = random_mip(random, {});
    SplitModel split(whole, 0.6, random);
    const std::vector<double> tempting = solve(split.rest).point;
    Options options = only({});
    options.lazy_rows = split.callback();
    options.start = start_at(tempting);
    options.custom_heuristics.push_back({"tempt", [&](Turn& turn) {
                                           turn.offer(tempting);
                                           return false;
                                         }});
    const RecordedSolve run(split.rest, options);
    require_agreement(whole, enumerate(whole), run, /*complete=*/true);
    require_all_were_shown(split, run);
  }
}
