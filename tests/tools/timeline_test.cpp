#include "report/record/timeline.hpp"

#include <array>

#include "support/catch.hpp"

namespace foothold::report {
namespace {

TEST_CASE("An hour of short turns gives few bars, and each source its share of them") {
  constexpr std::array kLengths{0.001, 0.003, 0.006};
  constexpr int kTurns = 1'080'000;
  Timeline timeline;
  double now = 0;
  for (int turn = 0; turn < kTurns; ++turn) {
    const double start = now;
    now += kLengths[turn % 3];
    timeline.add({start, now, turn % 3, /*work=*/7}, /*threads=*/2);
  }

  std::array<double, 3> shown{};
  Work work = 0;
  for (const Bar& bar : timeline.bars()) {
    shown[bar.source] += bar.end - bar.start;
    work += bar.work;
  }
  CHECK(timeline.bars().size() < 10'000);
  CHECK(!timeline.bars()[1000].is_mixed);
  CHECK(work == Work{7} * kTurns);
  for (int source = 0; source < 3; ++source) {
    CHECK(shown[source] == Approx(kLengths[source] * kTurns / 3).epsilon(0.02));
  }
}

}  // namespace
}  // namespace foothold::report
