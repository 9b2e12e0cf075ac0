#include <algorithm>
#include <vector>

#include "base/random.hpp"
#include "cuts/families/covers.hpp"
#include "cuts/families/rounding.hpp"
#include "support/catch.hpp"

using namespace foothold;
using namespace foothold::mip;

namespace {

/// The most by which a point of the knapsack set violates the cut, by enumeration.
double worst_violation(const MixedKnapsack& knapsack, const KnapsackCut& cut, Index item = 0,
                       double weight = 0, double left_side = 0) {
  if (item == size_of(knapsack.items)) {
    const double slack = std::max(0.0, weight - knapsack.capacity);
    if (slack > 1e-12 && knapsack.slack_squared_norm == 0) return -kInfinity;
    return left_side - cut.bound - cut.slack_factor * slack;
  }
  double worst = -kInfinity;
  for (int count = 0; count <= knapsack.items[item].range; ++count) {
    worst = std::max(worst, worst_violation(knapsack, cut, item + 1,
                                            weight + count * knapsack.items[item].weight,
                                            left_side + count * cut.coefficients[item]));
  }
  return worst;
}

/// A knapsack whose point is on its boundary, or nearly.
MixedKnapsack random_knapsack(Random& random, bool with_slack) {
  MixedKnapsack knapsack;
  const double unit = random.chance(0.5) ? 1 : 0.1;
  for (Index count = random.between(2, 7); count > 0; --count) {
    const double range = random.chance(0.85) ? 1 : 3;
    const double value = random.chance(0.5) ? random.uniform(0, range) : random.below(2);
    const double weight = unit * random.between(1, 20) * (random.chance(0.3) ? -1 : 1);
    knapsack.items.push_back({weight, value, range});
    knapsack.capacity += weight * value;
  }
  knapsack.capacity = unit * std::ceil(knapsack.capacity / unit);
  knapsack.slack_squared_norm = with_slack ? 1 : 0;
  return knapsack;
}

}  // namespace

TEST_CASE("rounding turns t ≤ 2.25 + s into t ≤ 2 + s/0.75") {
  const MixedKnapsack knapsack{{{1, 2.25, kInfinity}}, 2.25, 0, 1};
  KnapsackCut cut;
  Budget budget;
  REQUIRE(MixedIntegerRounding().separate(knapsack, cut, budget));
  CHECK(cut.bound / cut.coefficients[0] == Approx(2));
  CHECK(cut.slack_factor / cut.coefficients[0] == Approx(1 / 0.75));
}

TEST_CASE("a cover is lifted to a facet") {
  // The cover is the last four items; with the first in the knapsack, only one of them fits.
  const MixedKnapsack knapsack{
      {{11, 0, 1}, {6, 0, 1}, {6, 0.9, 1}, {5, 0.9, 1}, {5, 0.9, 1}, {4, 0.9, 1}}, 19, 0, 0};
  KnapsackCut cut;
  Budget budget;
  REQUIRE(CoverLifting().separate(knapsack, cut, budget));
  CHECK(cut.coefficients == std::vector<double>{2, 1, 1, 1, 1, 1});
  CHECK(cut.bound == Approx(3));
}

TEST_CASE("roundings and covers hold for every point of random knapsacks") {
  Random random(1);
  MixedIntegerRounding rounding;
  CoverLifting covers;
  KnapsackCut cut;
  Budget budget;
  int violated = 0;
  for (int trial = 0; trial < 6000; ++trial) {
    const bool with_slack = trial % 2 == 0;
    const MixedKnapsack knapsack = random_knapsack(random, with_slack);
    const auto check = [&](bool found) {
      if (!found) return;
      INFO("trial " << trial);
      REQUIRE(worst_violation(knapsack, cut) <= 1e-10);
      violated += static_cast<int>(cut.efficacy(knapsack) > 1e-3);
    };
    check(rounding.separate(knapsack, cut, budget));
    check(covers.separate(knapsack, cut, budget));
  }
  CHECK(violated > 3000);
}
