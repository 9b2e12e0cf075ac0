#include "heuristics/line_search/search_rig.hpp"
#include "support/catch.hpp"
#include "support/dense_mip.hpp"

namespace foothold::heuristics {
namespace {

using test::SearchRig;

/// Of 120 random models, the share of the feasible ones in which the heuristic finds a solution.
double share_solved(const std::string& name, const std::vector<Setting>& settings) {
  Random random(1);
  double feasible = 0;
  double solved = 0;
  for (int trial = 0; trial < 120; ++trial) {
    mip::Model model = test::random_mip(random, test::random_mip_shape(random, trial % 3 == 0));
    if (trial % 4 == 0) model.set_sense(mip::Sense::maximize);
    const test::Enumeration truth = test::enumerate(model);
    SearchRig rig(model);
    SearchRig again(model);
    INFO("trial " << trial);
    REQUIRE(rig.run(name, settings, 2000));
    REQUIRE(again.run(name, settings, 2000));
    CHECK(rig.fault(truth).empty());
    CHECK(rig.points == again.points);
    feasible += truth.status == test::Enumeration::Status::infeasible ? 0 : 1;
    solved += rig.pool.has_incumbent() ? 1 : 0;
  }
  return solved / feasible;
}

TEST_CASE("randomized rounding agrees with enumeration, and repeats") {
  CHECK(share_solved("randomized-rounding", {{"vertices", "15"}}) > 0.7);
}

TEST_CASE("centre rounding agrees with enumeration, and repeats") {
  CHECK(share_solved("center-rounding", {{"rounds", "5"}}) > 0.7);
}

TEST_CASE("both find the solution of a model none of whose vertices rounds to one") {
  // Without costs, on 0.3 ≤ x ≤ 1.7 as a row.
  const mip::Model model = test::with_types(test::dense_lp({{10}}, {0}, {3}, {17}, {0}, {2}), "i");
  SearchRig randomized(model);
  SearchRig centered(model);
  REQUIRE(randomized.run("randomized-rounding"));
  REQUIRE(centered.run("center-rounding"));
  CHECK(randomized.pool.objective() == 0);
  CHECK(centered.pool.objective() == 0);
}

TEST_CASE("recentring moves away from a violated row until the rounding holds") {
  // Four rows x ≥ 0 push the centre towards 10x ≤ 9, so it takes several cuts to get below ½.
  const mip::Model model =
      test::with_types(test::dense_lp({{10}, {1}, {1}, {1}, {1}}, {-1}, {-kInfinity, 0, 0, 0, 0},
                                      {9, kInfinity, kInfinity, kInfinity, kInfinity}, {0}, {1}),
                       "i");
  for (const int rounds : {1, 10}) {
    SearchRig rig(model);
    REQUIRE(rig.run("center-rounding", {{"rounds", std::to_string(rounds)}}));
    CHECK(rig.pool.has_incumbent() == (rounds == 10));
  }
}

}  // namespace
}  // namespace foothold::heuristics
