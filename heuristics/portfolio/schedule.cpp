#include "portfolio/schedule.hpp"

#include <memory>
#include <string>
#include <vector>

#include "memory/mending.hpp"

namespace foothold::heuristics {
namespace {

// About 20 ms: short against any time limit, long against the cost of pausing.
constexpr Work kTurnWork = 10'000'000;

void take_turns(const Stage& stage, const Problem& problem, Budget& budget) {
  struct Runner {
    std::string_view name;
    std::unique_ptr<Heuristic> heuristic;
  };

  Archive archive(problem, stage.pool);
  RootRelaxation relaxation(problem, stage.pool, archive, stage.reporter, stage.options.seed);
  if (stage.memory != nullptr) stage.memory->lend(problem, archive, relaxation);
  std::vector<Runner> running;
  for (const std::string& name : stage.options.heuristics) {
    running.push_back({name, stage.catalog.make({problem, relaxation, stage.pool, archive,
                                                 stage.reporter, stage.options, budget.work_left(),
                                                 name, /*in_portfolio=*/false, stage.migration})});
  }
  for (Index next = 0; !running.empty() && !stage.pool.finished() && budget.remains();) {
    const Runner& runner = running[next];
    Budget turn = budget.slice(kTurnWork);
    bool finished = false;
    const Work work = watched_turn(stage.options, runner.name, turn, [&] {
      finished = runner.heuristic->run(turn) != Heuristic::Progress::paused;
    });
    stage.pool.report_progress();
    stage.ledger.charge(runner.name, work, finished ? runner.heuristic->iterations() : 0);
    if (finished) {
      running.erase(running.begin() + next);
    } else {
      ++next;
    }
    if (next == size_of(running)) next = 0;
  }
  for (const Runner& runner : running) stage.ledger.add_iterations(runner.heuristic->iterations());
  stage.ledger.add_iterations(relaxation.iterations());
  if (stage.memory != nullptr) stage.memory->learn(stage.original, problem, archive, relaxation);
}

}  // namespace

void run_heuristics(const Stage& stage, const Preparation& prepare, bool has_opening,
                    Budget& budget) {
  if (stage.memory != nullptr && !stage.memory->solutions().empty()) {
    stage.ledger.charge(kOldSolutionSource,
                        watched_turn(stage.options, kOldSolutionSource, budget, [&] {
                          offer_old_solutions(*stage.memory, stage.pool, budget);
                        }));
  }
  const std::vector<std::string>& names = stage.options.heuristics;
  if (names.empty() || names[0] == kPortfolio) return run_team(stage, prepare, has_opening, budget);
  const Problem* problem = prepare(budget);
  if (problem != nullptr && !stage.pool.finished()) take_turns(stage, *problem, budget);
}

}  // namespace foothold::heuristics
