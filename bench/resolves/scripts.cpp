#include "scripts.hpp"

#include <algorithm>
#include <cmath>
#include <ctime>

#include "base/random.hpp"
#include "foothold/lp/simplex.hpp"

namespace foothold::bench {
namespace {

constexpr double kFlipsPerStep = 10;

/// Models with costly steps get fewer, so that none takes more than some seconds.
bool wants_more(const Script& script, const Budget& budget) {
  constexpr Index kFewestSteps = 10;
  constexpr Index kMostSteps = 200;
  constexpr Work kEnoughWork = 20'000'000;
  return size_of(script.steps) < (budget.spent() < kEnoughWork ? kMostSteps : kFewestSteps);
}

std::vector<Column> fractional_columns(const mip::Model& model, std::span<const double> point) {
  std::vector<Column> columns;
  for (Column j = 0; j < model.column_count(); ++j) {
    if (model.is_integer(j) && std::abs(point[j] - std::rint(point[j])) > 1e-6)
      columns.push_back(j);
  }
  return columns;
}

}  // namespace

double processor_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

Script record_dives(const mip::Model& model) {
  const lp::LinearProgram& program = model.relaxation;
  Script script{lp::Method::dual, {}};
  lp::Simplex simplex(program);
  Budget budget;
  Random random;
  Step undo;
  for (lp::Status status = simplex.solve(budget, script.method); wants_more(script, budget);
       status = simplex.solve(budget, script.method)) {
    const std::vector<Column> fractional = fractional_columns(model, simplex.values());
    Step step;
    if (status != lp::Status::optimal || fractional.empty()) {
      std::swap(step, undo);
    } else {
      const Column column = fractional[random.below(size_of(fractional))];
      const double value = simplex.values()[column];
      const auto [lower, upper] = simplex.column_bounds(column);
      const bool up = random.chance(value - std::floor(value));
      step.bounds.push_back(
          {column, up ? std::ceil(value) : lower, up ? upper : std::floor(value)});
      undo.bounds.push_back({column, program.column_lower[column], program.column_upper[column]});
    }
    for (const auto [j, lower, upper] : step.bounds) simplex.set_column_bounds(j, lower, upper);
    script.steps.push_back(std::move(step));
  }
  return script;
}

Script record_pump(const mip::Model& model) {
  const lp::LinearProgram& program = model.relaxation;
  const double flip_chance = std::min(
      0.1, kFlipsPerStep / std::ranges::count(model.column_types, mip::ColumnType::integer));
  Script script{lp::Method::primal, {}};
  lp::Simplex simplex(program);
  Budget budget;
  Random random;
  for (simplex.solve(budget, lp::Method::dual); wants_more(script, budget);
       simplex.solve(budget, script.method)) {
    Step step;
    for (Column j = 0; j < model.column_count(); ++j) {
      double cost = 0;
      if (model.is_integer(j)) {
        const double rounded = std::floor(simplex.values()[j] + random.uniform(0.3, 0.7));
        if (rounded <= program.column_lower[j]) cost = 1;
        if (rounded >= program.column_upper[j]) cost = -1;
        if (std::isfinite(program.column_upper[j] - program.column_lower[j]) &&
            random.chance(flip_chance)) {
          cost = -cost;
        }
      }
      if (cost != simplex.cost(j)) step.costs.add(j, cost);
    }
    for (const auto [j, cost] : step.costs) simplex.set_cost(j, cost);
    script.steps.push_back(std::move(step));
  }
  return script;
}

}  // namespace foothold::bench
