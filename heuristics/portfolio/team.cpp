#include "portfolio/team.hpp"

#include <algorithm>
#include <atomic>
#include <deque>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "base/parallel.hpp"
#include "base/random.hpp"
#include "portfolio/worker.hpp"

namespace foothold::heuristics {
namespace {

// A deterministic round is a share of the work so far, within limits.
constexpr Work kRoundsPerPast = 5;
constexpr Work kShortestRound = 200'000;
constexpr Work kLeastPassesPerRound = 20;
constexpr Work kLongestRound = 50'000'000;

/// A worker's own seed, and callbacks that reach nobody: they are the team's business.
Options options_for(const Options& options, int index) {
  Options own = options;
  own.threads = 1;
  if (index > 0) own.seed = Random(options.seed, index).bits();
  own.on_incumbent = nullptr;
  own.on_log = nullptr;
  return own;
}

/// A pool, an archive and a log that one worker has to itself.
struct Island {
  Island(const Stage& stage, const Problem& problem, Options own)
      : options(std::move(own)),
        reporter(options),
        pool(stage.pool.stated_model(), options, reporter, stage.pool.gap().constant),
        archive(problem, pool) {
    options.on_log = [this](LogLevel level, std::string_view line) {
      lines.emplace_back(level, line);
    };
    // The caller's pool counts the incumbents.
    options.solution_limit = Options().solution_limit;
    pool.widen(stage.original);
    pool.merge(stage.pool);
  }

  Options options;
  Reporter reporter;
  SolutionPool pool;
  Archive archive;
  std::vector<std::pair<LogLevel, std::string>> lines;
};

class Team {
 public:
  Team(const Stage& stage, const Problem& problem, std::span<const Member> members, Work work_limit)
      : stage_(stage),
        size_(size_of_model(problem.model())),
        crew_(stage.options.threads),
        // A worker without a thread would wait for the end of the round, and only deterministic
        // rounds are short.
        count_(stage.options.deterministic ? repeatable_threads(stage.options.threads)
                                           : crew_.muster()),
        archive_(problem, stage.pool) {
    const bool apart = stage.options.deterministic && count_ > 1;
    for (int index = 0; index < count_; ++index) {
      const Options& options = options_.emplace_back(options_for(stage.options, index));
      Island* const island = apart ? &islands_.emplace_back(stage, problem, options) : nullptr;
      SolutionPool& pool = apart ? island->pool : stage.pool;
      Archive& archive = apart ? island->archive : archive_;
      Reporter& reporter = apart ? island->reporter : stage.reporter;
      if (index == 0) {
        relaxation_.emplace(problem, pool, archive, reporter, options.seed);
        stage.leave_near_miss(problem, archive);
      }
      Context context{problem, *relaxation_, pool, archive, reporter, options, work_limit, ""};
      context.migration = stage.migration;
      workers_.emplace_back(context, for_worker(members, index, count_));
    }
  }

  void run(Budget& budget) {
    Work spent = 0;
    // Workers that share everything need only one round, unless some of them had nothing to do.
    while (!is_over_ && !stage_.pool.finished() && budget.remains()) {
      const Work length = std::max({kShortestRound, kLeastPassesPerRound * size_,
                                    std::min(spent / kRoundsPerPast, kLongestRound)});
      const Work share = std::max<Work>(budget.work_left() / count_, 1);
      const Work used = run_round(islands_.empty() ? share : std::min(length, share), budget);
      exchange();
      if (used == 0 || workers_[0].has_exhausted_problem()) break;
      spent += length;
    }
    for (Worker& worker : workers_) stage_.ledger.add(worker.retire());
    stage_.ledger.add_iterations(relaxation_->iterations());
  }

 private:
  /// Returns the work of all.
  Work run_round(Work work, Budget& budget) {
    std::vector<Work> spent(count_, 0);
    crew_.for_each(count_, [&](Index index) {
      Worker& worker = workers_[index];
      Budget own =
          budget.fork(work, islands_.empty() ? &is_over_ : &islands_[index].pool.finished());
      try {
        while (own.remains() && !worker.has_exhausted_problem() && worker.step(own)) {
        }
      } catch (...) {
        is_over_ = true;
        throw;
      }
      if (worker.has_exhausted_problem()) is_over_ = true;
      spent[index] = own.spent();
    });
    Work total = 0;
    for (const Work amount : spent) total += amount;
    budget.spend(total);
    return total;
  }

  void exchange() {
    for (Island& island : islands_) {
      for (const auto& [level, line] : std::exchange(island.lines, {})) {
        stage_.reporter.log(line, level);
      }
      stage_.pool.merge(island.pool);
      archive_.merge(island.archive);
    }
    for (Island& island : islands_) {
      island.pool.merge(stage_.pool);
      island.archive.merge(archive_);
    }
  }

  const Stage& stage_;
  Work size_;
  Crew crew_;
  int count_;
  Archive archive_;
  std::deque<Options> options_;
  std::deque<Island> islands_;
  std::optional<RootRelaxation> relaxation_;
  std::deque<Worker> workers_;
  std::atomic<bool> is_over_ = false;
};

}  // namespace

void run_team(const Stage& stage, const Problem& problem, std::span<const Member> members,
              Budget& budget) {
  Team(stage, problem, members, budget.work_left()).run(budget);
}

}  // namespace foothold::heuristics
