#include "log/progress_table.hpp"

#include <string>
#include <vector>

#include "heuristics/soundness.hpp"
#include "options/solve_options.hpp"
#include "support/errors.hpp"

namespace foothold::heuristics {
namespace {

struct RecordedTable {
  void gain(double seconds, double objective, double bound) {
    table.see(Incumbent{.objective = objective, .point = {}, .source = "dive"});
    wait(seconds, objective, bound);
  }
  void wait(double seconds, std::optional<double> objective, double bound) {
    table.see(SolveProgress{seconds, objective, bound,
                            objective ? 1 - bound / *objective : kInfinity, 7});
  }

  std::vector<std::string> lines;
  ProgressTable table{[this](std::string_view line) { lines.emplace_back(line); }};
};

TEST_CASE("the first incumbent gets a row, and a tiny gain waits for its turn") {
  RecordedTable log;
  log.gain(0.01, 200, 100);
  log.gain(0.02, 199, 100);
  log.gain(0.03, 198, 100);
  log.wait(0.6, 198, 100);
  log.gain(0.61, 110, 100);
  CHECK(log.lines ==
        std::vector<std::string>{
            "       time         incumbent             bound       gap     nodes  source",
            "    0.010 s               200               100    50.00%         7  dive",
            "    0.600 s               198               100    49.49%         7  dive",
            "    0.610 s               110               100     9.09%         7  dive"});
}

TEST_CASE("an hour without a solution takes about a hundred rows") {
  RecordedTable log;
  for (int tick = 1; tick <= 36'000; ++tick) log.wait(tick / 10.0, std::nullopt, -kInfinity);
  CHECK(log.lines[1] == "    2.000 s                 -                 -         -         7");
  CHECK(log.lines.size() > 80);
  CHECK(log.lines.size() < 130);
}

TEST_CASE("a verbose solve logs its model, its end and a summary, and takes the same path") {
  const mip::Model model = test::larger_mip(1);
  const test::RecordedSolve run(model, {.verbose = true});
  CHECK(run.log.starts_with("model: " + std::to_string(model.row_count()) +
                            " rows, 52 columns (48 integer)"));
  CHECK(run.log.find("nodes  source\n") < run.log.find("\noptimal: objective "));
  CHECK(run.log.ends_with(", work " + std::to_string(run.result.work) + ")\n"));
  const test::RecordedSolve quiet(model, {});
  CHECK(quiet.points == run.points);
  CHECK(quiet.log.find("incumbent") == std::string::npos);
}

TEST_CASE("other solvers' names for the usual options are understood") {
  const auto set = [](const char* key) {
    std::pair<Options, Limits> both;
    set_solve_option({key, "3"}, both.first, both.second);
    return both;
  };
  for (const char* key : {"TimeLimit", "time_limit", "limits/time", "sec", "seconds"})
    CHECK(set(key).second.seconds == 3);
  for (const char* key : {"MIPGap", "mip_rel_gap", "limits/gap", "ratioGap"})
    CHECK(set(key).first.gap == 3);
  for (const char* key : {"MIPGapAbs", "mip_abs_gap", "limits/absgap", "allowableGap"})
    CHECK(set(key).first.absolute_gap == 3);
  for (const char* key : {"Threads", "parallel/maxnthreads"}) CHECK(set(key).first.threads == 3);
  for (const char* key : {"Seed", "random_seed", "randomization/randomseedshift", "randomCbcSeed"})
    CHECK(set(key).first.seed == 3);
  CHECK(test::error_of([&] { return set("MIPFocus"); }).starts_with("unknown option 'MIPFocus'"));
}

}  // namespace
}  // namespace foothold::heuristics
