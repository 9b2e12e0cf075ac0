#include <atomic>
#include <stdexcept>
#include <thread>
#include <variant>

#include "base/parallel.hpp"
#include "foothold/mip/model_builder.hpp"
#include "heuristics/soundness.hpp"
#include "search/events.hpp"

namespace foothold::heuristics {
namespace {

/// Market split (Cornuéjols and Dawande 1999) with slacks: solutions and gains come easily, but the
/// bound stays 0, so a solve goes on until it is stopped.
mip::Model market_split() {
  constexpr int kRows = 8;
  constexpr int kBinaries = 70;
  Random random(1);
  mip::ModelBuilder builder;
  for (int j = 0; j < kBinaries; ++j) builder.add_column({.upper = 1, .integer = true});
  for (int i = 0; i < kRows; ++i) {
    std::vector<Entry> entries(kBinaries);
    for (Column j = 0; j < kBinaries; ++j) entries[j] = {j, 1.0 + random.below(99)};
    for (const double sign : {1, -1}) entries.push_back({builder.add_column({.cost = 1}), sign});
    builder.add_row(entries, {.lower = 25 * kBinaries, .upper = 25 * kBinaries});
  }
  return builder.model();
}

struct EndlessSolve {
  mip::Model model = market_split();
  Options options{.threads = 2};
  std::atomic<bool> stop = false;
};

template <class Condition>
void wait_until(const Condition& holds) {
  while (!holds()) std::this_thread::yield();
}

TEST_CASE_METHOD(EndlessSolve, "a callback that blocks stops no other worker", "[threads]") {
  if (usable_threads(2) < 2) return;  // This build or this host has no second thread.
  const bool blocks_log = GENERATE(false, true);
  const bool is_in_opening = GENERATE(false, true);
  options.presolve = is_in_opening;
  std::atomic<int> calls = 0;
  std::atomic<int> turns = 0;
  const Watcher watcher{[&](const Event& event) {
    const auto* turn = std::get_if<TurnBegan>(&event.what);
    if (turn == nullptr) return;
    if (turn->source == "presolve") wait_until([&] { return calls > 0; });
    ++turns;
  }};
  std::atomic<bool> is_calling = false;
  std::atomic<bool> has_overlapped = false;
  std::atomic<bool> has_blocked = false;
  std::vector<double> objectives;
  const auto call = [&](bool blocks) {
    if (is_calling.exchange(true)) has_overlapped = true;
    const int before = turns;
    ++calls;
    if (blocks && !has_blocked.exchange(true)) wait_until([&] { return turns > before + 50; });
    stop = has_blocked && !objectives.empty();
    is_calling = false;
  };
  options.watcher = &watcher;
  options.on_log = [&](LogLevel, std::string_view) { call(blocks_log); };
  options.on_incumbent = [&](const Incumbent& incumbent) {
    objectives.push_back(model.in_own_sense(incumbent.objective));
    call(!blocks_log);
  };

  const Result result = solve(model, options, {.stop = &stop});
  REQUIRE(result.status == SolveStatus::feasible);
  CHECK_FALSE(has_overlapped);
  CHECK(std::ranges::adjacent_find(objectives, std::less_equal<>()) == objectives.end());
  CHECK(model.in_own_sense(objectives.back()) == *result.objective);
}

TEST_CASE_METHOD(EndlessSolve, "a callback that lags hears of each incumbent up to the limit",
                 "[threads]") {
  if (usable_threads(2) < 2) return;
  std::atomic<int> found = 0;
  const Watcher watcher{[&](const Event& event) {
    if (std::holds_alternative<IncumbentFound>(event.what)) ++found;
  }};
  int told = 0;
  options.solution_limit = 2;
  options.watcher = &watcher;
  options.on_incumbent = [&](const Incumbent&) {
    wait_until([&] { return found >= 2; });
    ++told;
  };
  CHECK(solve(model, options).status == SolveStatus::feasible);
  CHECK(found == 2);
  CHECK(told == 2);
}

TEST_CASE_METHOD(EndlessSolve, "a custom step that outlasts the opening overlaps no other",
                 "[threads]") {
  if (usable_threads(2) < 2) return;
  std::atomic<int> steps = 0;
  std::atomic<int> turns = 0;
  const Watcher watcher{[&](const Event& event) {
    const auto* turn = std::get_if<TurnBegan>(&event.what);
    if (turn != nullptr && turn->source == "presolve") wait_until([&] { return steps > 0; });
    if (turn != nullptr) ++turns;
  }};
  int steps_meanwhile = -1;
  const auto step = [&](Turn&) {
    if (++steps > 1) return true;
    const int before = turns;
    wait_until([&] { return turns > before + 200; });
    steps_meanwhile = steps - 1;
    stop = true;
    return true;
  };
  options.watcher = &watcher;
  options.custom_heuristics = {{"slow", step}};
  static_cast<void>(solve(model, options, {.stop = &stop}));
  CHECK(steps_meanwhile == 0);
}

TEST_CASE_METHOD(EndlessSolve, "an exception from a callback ends the solve, and no call follows") {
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
