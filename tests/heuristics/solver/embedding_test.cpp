#include <atomic>
#include <stdexcept>
#include <thread>

#include "foothold/heuristics/turn.hpp"
#include "foothold/mip/model_builder.hpp"
#include "heuristics/soundness.hpp"
#include "support/errors.hpp"

namespace foothold {
namespace {

using test::error_of;
using test::RecordedSolve;

/// Equations with random weights over binaries. Only `planted` is known to solve them, and no
/// search finds it or proves anything soon. With slacks, every choice is a solution.
struct MarketSplit {
  explicit MarketSplit(bool has_slacks) {
    Random random(1);
    builder.add_column({.cost = 1, .lower = 3, .upper = 3});  // Presolve shifts the others.
    planted.push_back(3);
    for (int j = 0; j < 60; ++j) {
      builder.add_column({.cost = -1, .upper = 1, .integer = true});
      planted.push_back(j % 2);
    }
    for (int i = 0; i < 7; ++i) {
      std::vector<Entry> entries;
      double sum = 0;
      for (Column j = 1; j <= 60; ++j) {
        entries.push_back({j, static_cast<double>(random.bits() % 100)});
        sum += entries.back().value * planted[j];
      }
      if (has_slacks) {
        entries.push_back({builder.add_column({.cost = -100}), 1});
        entries.push_back({builder.add_column({.cost = -100}), -1});
      }
      builder.add_row(entries, {sum, sum});
    }
  }

  mip::ModelBuilder builder{mip::Sense::maximize};
  std::vector<double> planted;
};

TEST_CASE("a model that is built row by row has the optimum that enumeration finds") {
  for (int seed = 0; seed < 20; ++seed) {
    Random random(seed);
    const mip::Model model = test::random_mip(random, test::random_mip_shape(random));
    const lp::LinearProgram& program = model.relaxation;
    const SparseMatrix rows = program.columns.transposed(model.row_count());
    mip::ModelBuilder builder(mip::Sense::maximize);
    builder.set_constant(-program.offset);
    for (Column j = 0; j < model.column_count(); ++j) {
      builder.add_column({-program.cost[j], program.column_lower[j], program.column_upper[j],
                          model.is_integer(j)});
    }
    for (Row i = 0; i < model.row_count(); ++i) {
      std::vector<Entry> halves;
      for (const auto [j, value] : rows[i]) halves.insert(halves.end(), 2, {j, value / 2});
      builder.add_row(halves, {});
      if (i % 3 == 1) REQUIRE(builder.model().row_count() == i + 1);
      builder.set_row_bounds(i, program.row_lower[i], program.row_upper[i]);
    }
    const mip::Model& built = builder.model();
    test::require_agreement(built, test::enumerate(model), RecordedSolve(built, {.gap = 0}), true);
  }
}

TEST_CASE("a custom heuristic works in the caller's columns and sense") {
  MarketSplit split(false);
  const int threads = GENERATE(1, 2);
  const bool deterministic = GENERATE(false, true);
  const bool alone = GENERATE(false, true);
  std::atomic<int> turns_after_end = 0;
  std::optional<double> refused = 0;
  std::optional<double> accepted;
  std::optional<Result::Solution> seen;
  std::vector<double> relaxed;
  const auto step = [&](Turn& turn) {
    turns_after_end += accepted ? 1 : 0;
    relaxed = turn.relaxed_point().value_or(std::vector<double>());
    if (relaxed.empty() && !alone) return true;
    refused = turn.offer(std::vector<double>(split.planted.size()));
    accepted = turn.offer(split.planted);
    seen = turn.incumbent();
    return false;
  };
  Options options{.threads = threads, .deterministic = deterministic};
  options.custom_heuristics = {{"oracle", step}};
  options.solution_limit = deterministic ? 2 : 1;  // Time may count as work, so it has no limit.
  if (alone) options.heuristics = {"oracle"};
  const mip::Model& model = split.builder.model();
  const RecordedSolve run(model, options, deterministic ? 20'000'000 : kUnlimitedWork);

  test::require_sound_incumbents(model, run);
  REQUIRE(run.sources == std::vector<std::string>{"oracle"});
  REQUIRE((!refused && accepted == -27 && turns_after_end == 0));
  REQUIRE((seen && seen->objective == -27 && seen->point == split.planted));
  if (alone) return;
  const std::vector<double> activities = model.relaxation.activities(relaxed);
  for (Row i = 0; i < model.row_count(); ++i) {
    REQUIRE(activities[i] == Approx(model.relaxation.row_lower[i]));
  }
}

TEST_CASE("a faulty custom heuristic is refused") {
  MarketSplit split(true);
  const auto fault = [&](const CustomHeuristic& custom) {
    return error_of([&] {
      return solve(split.builder.model(), {.threads = 2, .custom_heuristics = {custom}});
    });
  };
  const auto offer_nothing = [](Turn& turn) { return turn.offer({}).has_value(); };
  REQUIRE_THAT(fault({"mine", offer_nothing}), Catch::Matchers::EndsWith("of the 75 columns"));
  REQUIRE_THAT(fault({"tree", offer_nothing}), Catch::Matchers::EndsWith("is taken"));
  REQUIRE_THAT(fault({"polish", offer_nothing}), Catch::Matchers::EndsWith("is taken"));
  REQUIRE_THAT(fault({"mine", {}}), Catch::Matchers::EndsWith("has no step"));
}

TEST_CASE("another thread stops a solve, also within a custom step", "[threads]") {
  MarketSplit split(true);
  std::atomic<bool> is_waiting = false;
  std::atomic<bool> stop = false;
  const auto wait = [&](Turn& turn) {
    is_waiting = turn.incumbent().has_value();
    while (is_waiting && !turn.must_stop()) std::this_thread::yield();
    return true;
  };
  std::thread stopper([&] {
    while (!is_waiting) std::this_thread::yield();
    stop = true;
  });
  const Result result =
      solve(split.builder.model(), {.custom_heuristics = {{"wait", wait}}}, {.stop = &stop});
  stopper.join();
  REQUIRE(result.status == SolveStatus::feasible);
}

TEST_CASE("limits of time, work and nodes end a solve") {
  MarketSplit split(false);
  const mip::Model& model = split.builder.model();
  REQUIRE(solve(model, {}, {.seconds = 0}).status == SolveStatus::unknown);
  REQUIRE(solve(model, {}, {.work = 1'000'000}).work < 2'000'000);
  REQUIRE(solve(model, {.settings = {{"tree.nodes", "30"}}}).nodes == 30);
  const Options apart{.threads = 2, .deterministic = true, .settings = {{"tree.nodes", "30"}}};
  REQUIRE(solve(model, apart).nodes == 30);
  REQUIRE(error_of([&] { return solve(model, {}, {.seconds = -1}); }) ==
          "option time-limit must be a number that is 0 or more, not '-1'");
}

}  // namespace
}  // namespace foothold
