#include "portfolio/schedule.hpp"

#include <algorithm>
#include <memory>
#include <vector>

namespace foothold::heuristics {
namespace {

// About 20 ms: short against any time limit, long against the cost of pausing.
constexpr Work kTurnWork = 10'000'000;
// Before the tree, the pump gets some hundred cheap rounds, but no more than a fifth of a second;
// or a few times the relaxation's work, if that is more.
constexpr Work kPumpWorkPerNonzero = 5000;
constexpr Work kUsualPumpWork = 100'000'000;
constexpr Work kRelaxationsPerPump = 3;

class Schedule {
 public:
  Schedule(const Catalog& catalog, const Context& context, Budget& budget)
      : catalog_(catalog), context_(context), budget_(budget) {}

  /// The heuristics share at most `work`.
  void take_turns(const std::vector<std::string_view>& names, Work work = kUnlimitedWork) {
    if (context_.pool.finished()) return;
    std::vector<std::unique_ptr<Heuristic>> running;
    running.reserve(names.size());
    for (const std::string_view name : names) {
      context_.name = name;
      running.push_back(catalog_.make(context_));
    }
    Budget share = budget_.slice(work);
    for (Index next = 0; !running.empty() && !context_.pool.finished() && share.remains();) {
      Budget turn = share.slice(kTurnWork);
      if (running[next]->run(turn) == Heuristic::Progress::finished) {
        iterations_ += running[next]->iterations();
        running.erase(running.begin() + next);
      } else {
        ++next;
      }
      if (next == size_of(running)) next = 0;
    }
    for (const auto& heuristic : running) iterations_ += heuristic->iterations();
  }

  void pump_then_tree() {
    context_.relaxation.solve(budget_);
    if (!context_.pool.has_incumbent()) {
      const lp::LinearProgram& program = context_.problem.model().relaxation;
      const Work size = Work{program.columns.nonzeros()} + program.column_count();
      const Work work = std::max(std::min(kUsualPumpWork, kPumpWorkPerNonzero * size),
                                 kRelaxationsPerPump * context_.relaxation.work());
      take_turns({"pump"}, std::min(work, budget_.work_left() / 2));
    }
    take_turns({"tree"});
  }

  [[nodiscard]] std::int64_t iterations() const {
    return iterations_ + context_.relaxation.iterations();
  }

 private:
  const Catalog& catalog_;
  Context context_;
  Budget& budget_;
  std::int64_t iterations_ = 0;
};

}  // namespace

std::int64_t run_heuristics(const Problem& problem, const Catalog& catalog, const Options& options,
                            SolutionPool& pool, Reporter& reporter, Budget& budget) {
  Archive archive(problem, pool);
  RootRelaxation relaxation(problem, pool, archive, reporter, options.seed);
  Schedule schedule(catalog,
                    {problem, relaxation, pool, archive, reporter, options, budget.work_left(), ""},
                    budget);
  if (options.heuristics.empty()) {
    schedule.pump_then_tree();
  } else {
    schedule.take_turns(
        std::vector<std::string_view>(options.heuristics.begin(), options.heuristics.end()));
  }
  return schedule.iterations();
}

}  // namespace foothold::heuristics
