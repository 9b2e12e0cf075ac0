#include <algorithm>
#include <atomic>
#include <deque>
#include <future>
#include <numeric>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "base/parallel.hpp"
#include "base/random.hpp"
#include "memory/mending.hpp"
#include "portfolio/schedule.hpp"
#include "portfolio/worker.hpp"

namespace foothold::heuristics {
namespace {

// A deterministic round is a share of the work so far, within limits.
constexpr Work kRoundsPerPast = 5;
constexpr Work kShortestRound = 200'000;
constexpr Work kLeastPassesPerRound = 20;
constexpr Work kLongestRound = 50'000'000;
// The opening's passes over the model. Presolve takes about 200, and makes every search faster.
constexpr Work kPassesWithoutSolution = 150;
constexpr Work kPassesWithSolution = 60;

/// A worker's own seed, and callbacks that reach nobody: they are the team's business.
Options options_for(const Options& options, int index) {
  Options own = options;
  own.threads = 1;
  if (index > 0) own.seed = Random(options.seed, index).bits();
  own.on_incumbent = nullptr;
  own.on_log = nullptr;
  own.on_progress = nullptr;
  own.solution_limit = Options().solution_limit;  // The caller's pool counts the incumbents.
  return own;
}

/// Mending comes before most others, since an old solution is the quickest way to a good one. That
/// is often optimal, so where the last search ended with a proof, the tree gets more of the work.
std::vector<Member> members_of(const Stage& stage) {
  constexpr double kMendingShare = 40;
  constexpr double kProofEmphasis = 6;
  std::vector<Member> members = for_rank(stage.catalog.plan(), stage.rank);
  if (stage.memory == nullptr || stage.memory->solutions().empty()) return members;
  for (Member& member : members) {
    const bool proves = member.pace == Bandit::Pace::steady;
    if (proves && stage.memory->expects_proof()) member.improving *= kProofEmphasis;
  }
  members.push_back({.place = Member::Place::last,
                     .seeking = kMendingShare,
                     .improving = kMendingShare,
                     .pace = Bandit::Pace::leading,
                     .name = kOldSolutionSource,
                     .make = factory_of<Mending>(stage.memory)});
  return members;
}

/// A pool, an archive and a log that one worker has to itself.
struct Island {
  Island(const Stage& stage, const Problem& problem, Options own)
      : options(std::move(own)),
        reporter(options),
        pool(stage.pool, options, reporter),
        archive(problem, pool) {
    options.on_log = [this](LogLevel level, std::string_view line) {
      lines.emplace_back(level, line);
    };
  }

  Options options;
  Reporter reporter;
  SolutionPool pool;
  Archive archive;
  std::vector<std::pair<LogLevel, std::string>> lines;
};

/// Searches until the budget ends, or has spent `enough` and there is a solution.
Ledger run_opening(const Stage& stage, Work enough, Budget& budget) {
  const Problem problem(stage.original);
  Archive archive(problem, stage.pool);
  stage.leave_near_miss(problem, archive);
  RootRelaxation relaxation(problem, stage.pool, archive, stage.reporter, stage.options.seed);
  const Context context{problem,        relaxation,    stage.pool,         archive,
                        stage.reporter, stage.options, budget.work_left(), ""};
  Worker worker(context, for_opening(stage.catalog.plan()));
  while (budget.remains() && worker.step(budget)) {
    if (stage.pool.has_incumbent() && budget.spent() >= enough) break;
  }
  return worker.retire();
}

class Team {
 public:
  Team(const Stage& stage, const Problem& problem, int count, Work work_limit)
      : stage_(stage),
        problem_(problem),
        size_(size_of_model(problem.model())),
        count_(count),
        archive_(problem, stage.pool) {
    const std::vector<Member> members = members_of(stage);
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
        if (stage.memory != nullptr) stage.memory->lend(problem, archive, *relaxation_);
      }
      Context context{problem, *relaxation_, pool, archive, reporter, options, work_limit, ""};
      context.migration = stage.migration;
      workers_.emplace_back(context, for_worker(members, index, count_));
    }
  }

  void run(Crew& crew, Budget& budget) {
    std::vector<Work> used(count_);
    // Workers that share everything need only one round, unless some of them had nothing to do.
    for (Work past = 0; !is_over_ && !stage_.pool.finished() && budget.remains();) {
      const Work length = std::max({kShortestRound, kLeastPassesPerRound * size_,
                                    std::min(past / kRoundsPerPast, kLongestRound)});
      crew.for_each(count_, [&](Index index) {
        used[index] = run_worker(index, islands_.empty() ? kUnlimitedWork : length, budget);
      });
      const Work total = std::reduce(used.begin(), used.end());
      budget.spend(total);
      exchange();
      if (total == 0) break;
      past += length;
    }
    for (Worker& worker : workers_) stage_.ledger.add(worker.retire());
    stage_.ledger.add_iterations(relaxation_->iterations());
    if (stage_.memory != nullptr) {
      stage_.memory->learn(stage_.original, problem_, archive_, *relaxation_);
    }
  }

  /// For at most `work`, and its equal share of the budget. Returns what it has spent.
  Work run_worker(Index index, Work work, const Budget& budget) {
    Worker& worker = workers_[index];
    Budget own = budget.fork(std::min(work, std::max<Work>(budget.work_left() / count_, 1)),
                             islands_.empty() ? &is_over_ : &islands_[index].pool.finished());
    try {
      while (own.remains() && !worker.has_exhausted_problem() && worker.step(own)) {
      }
    } catch (...) {
      is_over_ = true;
      throw;
    }
    if (worker.has_exhausted_problem()) is_over_ = true;
    return own.spent();
  }

 private:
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
  const Problem& problem_;
  Work size_;
  int count_;
  Archive archive_;
  std::deque<Options> options_;
  std::deque<Island> islands_;
  std::optional<RootRelaxation> relaxation_;
  std::deque<Worker> workers_;
  std::atomic<bool> is_over_ = false;
};

/// The first thread forms the team while the last one runs the opening, each on half of the budget.
/// Each thread then goes on to its worker, so none waits for a callback that holds up the opening.
void open_beside(const Stage& stage, Crew& crew, const std::function<Team*(Budget&)>& form_team,
                 Budget& budget) {
  const int count = crew.muster();
  std::atomic<bool> has_failed = false;
  std::atomic<bool> is_opening_over = false;
  Budget for_team = budget.fork(budget.work_left() / 2, &has_failed);
  Budget for_opening = budget.fork(budget.work_left() / 2, &is_opening_over);
  std::packaged_task<Team*(Budget&)> forming(form_team);
  const std::vector formed(count, forming.get_future().share());
  std::atomic<Work> spent = 0;
  Ledger opening;
  crew.for_each(count, [&](Index index) {
    try {
      if (index == 0) {
        forming(for_team);
        is_opening_over = true;
      }
      if (index == count - 1) opening = run_opening(stage, kUnlimitedWork, for_opening);
      if (Team* team = formed[index].get())
        spent += team->run_worker(index, kUnlimitedWork, for_team);
    } catch (...) {
      has_failed = true;
      throw;
    }
  });
  budget.spend(for_team.spent() + for_opening.spent() + spent);
  stage.ledger.add(opening);
}

}  // namespace

void run_team(const Stage& stage, const Preparation& prepare, bool has_opening, Budget& budget) {
  const Options& options = stage.options;
  Crew crew(options.threads);
  // A worker without a thread would wait for the end of the round, and only deterministic rounds
  // are short.
  const int count = options.deterministic ? repeatable_threads(options.threads) : crew.muster();
  std::optional<Team> team;
  const auto form_team = [&](Budget& share) -> Team* {
    const Problem* problem = !stage.pool.finished() && share.remains() ? prepare(share) : nullptr;
    if (problem == nullptr || stage.pool.finished()) return nullptr;
    return &team.emplace(stage, *problem, count, budget.work_left());
  };
  if (has_opening && count > 1 && !options.deterministic) {
    open_beside(stage, crew, form_team, budget);
  } else {
    const Work size = size_of_model(stage.original);
    Budget share = budget.slice(kPassesWithoutSolution * size);
    if (has_opening) stage.ledger.add(run_opening(stage, kPassesWithSolution * size, share));
    form_team(budget);
  }
  if (team) team->run(crew, budget);
}

}  // namespace foothold::heuristics
