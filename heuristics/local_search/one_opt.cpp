#include "local_search/one_opt.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "base/work_costs.hpp"
#include "local_search/walk_state.hpp"

namespace foothold::heuristics {
namespace {

// A shift can make room for others, but hardly ever for long.
constexpr int kMostPasses = 4;

std::vector<bool> columns_in_disjunctions(const mip::Model& model) {
  std::vector<bool> marked(model.column_count());
  for (const mip::SemiContinuous& semi : model.semi_continuous) marked[semi.column] = true;
  for (const mip::SpecialOrderedSet& set : model.ordered_sets) {
    for (const Column j : set.columns) marked[j] = true;
  }
  for (const mip::IndicatorRow& indicator : model.indicators) {
    marked[indicator.trigger] = true;
    for (const Column j : indicator.entries.indices) marked[j] = true;
  }
  return marked;
}

/// The best value of a column while the others stay.
double best_value(const mip::Model& model, Column j, double value,
                  std::span<const double> activities, Budget& budget) {
  const lp::LinearProgram& program = model.relaxation;
  const bool up = program.cost[j] < 0;
  const double bound = up ? program.column_upper[j] : program.column_lower[j];
  if (up ? value >= bound : value <= bound) return value;
  budget.spend(work::kUpdate * program.columns[j].size());
  const double distance = free_distance(program.columns[j], up, model.is_integer(j), [&](Row i) {
    return std::pair(activities[i] - program.row_lower[i], program.row_upper[i] - activities[i]);
  });
  const double best = up ? std::min(value + distance, bound) : std::max(value - distance, bound);
  return std::isfinite(best) ? best : value;
}

}  // namespace

bool one_opt(const mip::Structure& problem, std::span<double> point, Budget& budget) {
  const mip::Model& model = problem.model();
  const lp::LinearProgram& program = model.relaxation;
  const std::vector<bool> stays = columns_in_disjunctions(model);
  std::vector<double> activities = program.activities(point);
  budget.spend(program.columns.nonzeros());

  bool has_changed = false;
  std::vector<std::pair<double, Column>> changes;  // Of the objective.
  for (int pass = 0; pass < kMostPasses; ++pass) {
    changes.clear();
    budget.spend(work::kUpdate * model.column_count());
    for (Column j = 0; j < model.column_count(); ++j) {
      if (program.cost[j] == 0 || stays[j]) continue;
      if (!budget.remains()) return has_changed;
      const double step = best_value(model, j, point[j], activities, budget) - point[j];
      if (step != 0) changes.emplace_back(program.cost[j] * step, j);
    }
    if (changes.empty()) break;
    std::sort(changes.begin(), changes.end());
    budget.spend(work::kSort * size_of(changes));
    for (const auto& [change, j] : changes) {
      const double value = best_value(model, j, point[j], activities, budget);
      if (value == point[j]) continue;
      for (const auto [i, entry] : program.columns[j]) activities[i] += entry * (value - point[j]);
      point[j] = value;
      has_changed = true;
    }
  }
  return has_changed;
}

}  // namespace foothold::heuristics
