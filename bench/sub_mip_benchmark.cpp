// Sub-MIPs in which 90% of the integers, drawn anew each time, keep their value in a solution.
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "base/random.hpp"
#include "foothold/io/model_file.hpp"
#include "tree/sub_mip.hpp"
#include "workload.hpp"

namespace foothold::bench {
namespace {

constexpr double kFixedShare = 0.9;
constexpr Work kWorkForSolution = 2'000'000'000;

struct SolvedModel {
  mip::Model model;
  std::vector<double> solution;  ///< Empty if none was found.
};

/// A benchmark is run several times, so the search is done only once.
const SolvedModel& solved_model(const std::string& path) {
  static std::map<std::string, SolvedModel> cache;
  const auto [entry, is_new] = cache.try_emplace(path);
  SolvedModel& solved = entry->second;
  if (is_new) {
    solved.model = io::read_model(path);
    mip::Tree tree(solved.model, {.solution_limit = 1});
    Budget budget({.work = kWorkForSolution});
    tree.run(budget);
    solved.solution.assign(tree.best_point().begin(), tree.best_point().end());
  }
  return solved;
}

void run_sub_mips(benchmark::State& state, const Workload& workload,
                  const mip::TreeOptions& options) {
  const auto& [model, solution] = solved_model(workload.path);
  if (solution.empty()) return state.SkipWithError("no solution to take the fixings from");
  std::vector<Column> integers;
  for (Column column = 0; column < model.column_count(); ++column) {
    if (model.is_integer(column)) integers.push_back(column);
  }
  Random random;
  Budget budget;
  mip::SubMip sub_mip(model);
  for ([[maybe_unused]] auto iteration : state) {
    random.shuffle(integers);
    SparseVector fixings;
    for (Index k = 0; k < kFixedShare * size_of(integers); ++k) {
      fixings.add(integers[k], solution[integers[k]]);
    }
    mip::ModelChanges changes;
    changes.fix(model, fixings.view());
    sub_mip.start(std::move(changes), options, budget);
    if (sub_mip.run(budget).value().status == mip::TreeStatus::infeasible) {
      return state.SkipWithError("a sub-MIP that has a solution was called infeasible");
    }
  }
  report_work(state, budget.spent());
}

/// Builds, presolves, sets up the search and solves the root LP.
void start(benchmark::State& state, const Workload& workload) {
  mip::TreeOptions options = mip::TreeOptions::quick();
  options.node_limit = 1;
  options.cuts = options.diving = false;
  options.reliability = 0;
  run_sub_mips(state, workload, options);
}

/// The same, followed by cuts, dives and up to 100 nodes.
void search(benchmark::State& state, const Workload& workload) {
  mip::TreeOptions options = mip::TreeOptions::quick();
  options.node_limit = 100;
  run_sub_mips(state, workload, options);
}

const Registration kRegistration{{"sub_mip_start", start}, {"sub_mip_search", search}};

}  // namespace
}  // namespace foothold::bench
