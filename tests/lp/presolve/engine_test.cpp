#include "presolve/lp_rules.hpp"
#include "round_trip.hpp"
#include "support/catch.hpp"
#include "support/random_lp.hpp"

namespace foothold::test {
namespace {

constexpr int kSeeds = 4000;

TEST_CASE("postsolve restores an optimal basis of random structured programs") {
  Index before = 0;
  Index after = 0;
  for (int seed = 0; seed < kSeeds; ++seed) {
    Random random(seed);
    const lp::LinearProgram program = structured_lp(random, seed % 8 == 0 ? 40 : 9);
    const lp::Presolved presolved = presolve_with(program, {});
    CAPTURE(seed);
    REQUIRE_THAT(round_trip_fault(program, presolved), Catch::Matchers::Equals(""));
    if (presolved.status != PresolveStatus::reduced) continue;
    before += program.column_count();
    after += presolved.program.column_count();
  }
  CHECK(after < before / 2);
}

TEST_CASE("no rule relies on another") {
  for (int seed = 0; seed < kSeeds; ++seed) {
    Random random(seed, 1);
    const lp::LinearProgram program = structured_lp(random, 8);
    RuleNames names;
    for (const presolving::Rule& rule : presolving::lp_rules()) {
      if (random.chance(0.4)) names.push_back(rule.name);
    }
    CAPTURE(seed, names);
    REQUIRE_THAT(round_trip_fault(program, presolve_with(program, names)),
                 Catch::Matchers::Equals(""));
  }
}

TEST_CASE("a presolve that runs out of work leaves a valid reduction") {
  for (int seed = 0; seed < kSeeds / 4; ++seed) {
    Random random(seed, 2);
    const lp::LinearProgram program = structured_lp(random, 12);
    Budget budget({.work = random.below(4000)});
    CAPTURE(seed);
    REQUIRE_THAT(round_trip_fault(program, lp::presolve(program, budget)),
                 Catch::Matchers::Equals(""));
  }
}

TEST_CASE("a huge bound leaves no trace in an activity") {
  presolving::Activity activity;
  activity.add(0.1);
  activity.add(1e14);
  CHECK(activity.without(1e14, presolving::Side::upper) == Approx(0.1).epsilon(1e-14));
  activity.remove(1e14);
  CHECK(activity.total(presolving::Side::upper) == Approx(0.1).epsilon(1e-14));
}

TEST_CASE("rounding in large terms is not taken for infeasibility") {
  const double large = 1e12 / 3;
  const auto program = dense_lp({{0.1, 0.2, -0.3}}, {0, 0, 0}, {0}, {0}, {large, large, large},
                                {large, large, large});
  CHECK(presolve_with(program, {}).status == PresolveStatus::reduced);
}

/// x₀ = 1 and a chain xₖ = xₖ₊₁ or xₖ ≤ xₖ₊₁ ≤ 1, all under one dense row.
Work chain_work(Index length, bool equations) {
  lp::LinearProgram program;
  const Row dense = program.add_row(-kInfinity, length - 2);
  for (Index k = 0; k + 1 < length; ++k) program.add_row(equations ? 0 : -kInfinity, 0);
  for (Index k = length - 1; k >= 0; --k) {
    SparseVector entries;
    entries.add(dense, k == length - 1 ? -1 : 1);
    if (k > 0) entries.add(k, -1);
    if (k + 1 < length) entries.add(k + 1, 1);
    program.add_column(k % 2 == 0 ? 1 : -1, k == 0 ? 1 : -9, 1, entries.view());
  }
  Budget budget;
  CHECK(lp::presolve(program, budget).program.column_count() == 0);
  return budget.spent();
}

TEST_CASE("a chain of reductions under a dense row takes linear work") {
  for (const bool equations : {true, false}) {
    CHECK(chain_work(8000, equations) < 6 * chain_work(2000, equations));
  }
}

}  // namespace
}  // namespace foothold::test
