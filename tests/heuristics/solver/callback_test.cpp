#include <array>
#include <atomic>
#include <stdexcept>
#include <thread>
#include <variant>

#include "base/parallel.hpp"
#include "foothold/heuristics/turn.hpp"
#include "heuristics/soundness.hpp"
#include "search/events.hpp"
#include "support/dense_mip.hpp"

namespace foothold::heuristics {
namespace {

mip::Model least_digit() {
  return test::with_types(test::dense_lp({{1}}, {1}, {0}, {9}, {0}, {9}), "i");
}

TEST_CASE("a callback that blocks keeps no worker from going on to the proof", "[threads]") {
  if (usable_threads(2) < 2) return;
  const bool blocks_log = GENERATE(false, true);
  const mip::Model model = test::larger_mip(1);
  const double optimum = *test::RecordedSolve(model, test::only({"tree"})).result.objective;
  std::atomic<bool> is_proved = false;
  const Watcher watcher{[&](const Event& event) {
    const auto* proved = std::get_if<BoundProved>(&event.what);
    if (proved != nullptr && proved->bound == Approx(optimum)) is_proved = true;
  }};
  std::atomic<int> running = 0;
  bool has_overlapped = false;
  const auto call = [&](bool blocks) {
    has_overlapped = has_overlapped || ++running > 1;
    while (blocks && !is_proved) std::this_thread::yield();
    --running;
  };
  std::vector<double> objectives;
  Options options{.gap = 0, .threads = 2, .watcher = &watcher};
  options.on_log = [&](LogLevel, std::string_view) { call(blocks_log); };
  options.on_incumbent = [&](const Incumbent& incumbent) {
    call(!blocks_log);
    objectives.push_back(model.in_own_sense(incumbent.objective));
  };

  const Result result = solve(model, options);
  REQUIRE(result.status == SolveStatus::optimal);
  CHECK(*result.objective == Approx(optimum));
  CHECK_FALSE(has_overlapped);
  CHECK(std::ranges::adjacent_find(objectives, std::less_equal<>()) == objectives.end());
  CHECK(model.in_own_sense(objectives.back()) == *result.objective);
}

TEST_CASE("a callback that lags still hears of each incumbent up to the limit", "[threads]") {
  if (usable_threads(2) < 2) return;
  std::atomic<int> found = 0;
  const Watcher watcher{[&](const Event& event) {
    if (std::holds_alternative<IncumbentFound>(event.what)) ++found;
  }};
  std::vector<double> told;
  double next = 9;
  const auto count_down = [&](Turn& turn) { return turn.offer(std::array{next--}).has_value(); };
  Options options{.solution_limit = 3,
                  .threads = 2,
                  .presolve = false,
                  .heuristics = {"count-down"},
                  .custom_heuristics = {{"count-down", count_down}},
                  .watcher = &watcher};
  options.on_incumbent = [&](const Incumbent& incumbent) {
    while (found < 3) std::this_thread::yield();
    told.push_back(incumbent.objective);
  };
  CHECK(solve(least_digit(), options).objective == 7);
  CHECK(told == std::vector<double>{9, 8, 7});
}

TEST_CASE("a callback ends an endless solve on two threads by the flag or by throwing") {
  const mip::Model model = least_digit();
  const auto offer_five = [](Turn& turn) { return turn.offer(std::array{5.0}).has_value(); };
  Options options{.threads = 2,
                  .presolve = false,
                  .heuristics = {"five"},
                  .custom_heuristics = {{"five", offer_five}}};
  std::atomic<bool> stop = false;
  double last = 0;
  options.on_incumbent = [&](const Incumbent& incumbent) {
    last = incumbent.objective;
    stop = true;
  };
  const Result stopped = solve(model, options, {.stop = &stop});
  CHECK(stopped.status == SolveStatus::feasible);
  CHECK(last == 5);

  int calls = 0;
  options.on_incumbent = [&](const Incumbent&) {
    ++calls;
    throw std::range_error("enough");
  };
  CHECK_THROWS_AS(solve(model, options), std::range_error);
  CHECK(calls == 1);
}

}  // namespace
}  // namespace foothold::heuristics
