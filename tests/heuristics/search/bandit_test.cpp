#include "search/bandit.hpp"

#include <array>

#include "support/catch.hpp"

namespace foothold::heuristics {
namespace {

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
