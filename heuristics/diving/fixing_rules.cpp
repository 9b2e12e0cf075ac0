#include "diving/fixing_rules.hpp"

#include <algorithm>
#include <cmath>

#include "diving/chooser.hpp"
#include "search/sort_by_key.hpp"

namespace foothold::heuristics {
namespace {

// A guide's value this near to an integer is taken for it: the guide may be inexact.
constexpr double kGuideNoise = 1e-3;
// The price of a shift that costs nothing, as a share of the mean cost.
constexpr double kLeastPrice = 1e-3;
// A shift towards the guide is cheaper by (this + pull) / this, for a pull of up to 1.
constexpr double kUnguidedAppeal = 0.01;
// Keys of an order are scaled at random by up to this share.
constexpr double kOrderNoise = 0.1;
// A random value lies at most this far from the column's value nearest to zero.
constexpr double kRandomReach = 100;

}  // namespace

double FixingRules::target(ValueRule rule, Column column) const {
  const double cost = system.model().relaxation.cost[column];
  const Index up_locks = system.locks(mip::signed_column(column, false));
  const Index down_locks = system.locks(mip::signed_column(column, true));
  const bool is_looser_up = up_locks == down_locks ? cost < 0 : up_locks < down_locks;
  const double loosest = is_looser_up ? kInfinity : -kInfinity;
  switch (rule) {
    case ValueRule::loosest: return loosest;
    case ValueRule::cheapest: return cost == 0 ? 0 : -cost * kInfinity;
    case ValueRule::dearest: return cost == 0 ? loosest : cost * kInfinity;
    case ValueRule::zero: return 0;
    case ValueRule::up: return kInfinity;
    case ValueRule::random: {
      const double centre = nearest_value(bounds, column, 0);
      return std::floor(random.uniform(std::max(bounds.lower(column), centre - kRandomReach),
                                       std::min(bounds.upper(column), centre + kRandomReach) + 1));
    }
    case ValueRule::nearest: return std::floor(guide[column] + 0.5);
    case ValueRule::sampled:
      return std::floor(guide[column] + random.uniform(kGuideNoise, 1 - kGuideNoise));
    case ValueRule::loosened:
      return std::floor(guide[column] + (up_locks <= down_locks ? 1 - kGuideNoise : kGuideNoise));
    case ValueRule::incumbent: return std::rint(incumbent[column]);
  }
  return 0;
}

std::vector<double> FixingRules::targets(ValueRule rule) const {
  std::vector<double> values(system.model().column_count());
  for (Column j = 0; j < size_of(values); ++j) {
    if (system.model().is_integer(j)) {
      values[j] = target(rule, j);
    } else if (!guide.empty()) {
      values[j] = guide[j];
    }
  }
  return values;
}

double FixingRules::lateness(OrderRule rule, Column column) const {
  const lp::LinearProgram& program = system.model().relaxation;
  const double rows = 1.0 + program.columns[column].size();
  const double noise = random.uniform(0, kOrderNoise);
  switch (rule) {
    case OrderRule::locks: return -rows * (1 + noise);
    case OrderRule::cost: return program.cost[column] / rows * (1 + noise);
    case OrderRule::support: return (bounds.lower(column) - guide[column]) * (1 + noise);
    case OrderRule::settled: return std::abs(guide[column] - std::rint(guide[column])) + noise;
    case OrderRule::model:
    case OrderRule::random: break;
  }
  return 0;
}

std::vector<Column> FixingRules::order(OrderRule rule) const {
  std::vector<Column> columns;
  for (Column j = 0; j < system.model().column_count(); ++j) {
    if (system.model().is_integer(j) && !bounds.is_fixed(j)) columns.push_back(j);
  }
  if (rule != OrderRule::model) random.shuffle(columns);
  if (rule != OrderRule::model && rule != OrderRule::random) {
    sort_by_key(columns, [&](Column j) { return lateness(rule, j); });
  }
  std::stable_partition(columns.begin(), columns.end(),
                        [&](Column j) { return bounds.upper(j) - bounds.lower(j) == 1; });
  return columns;
}

std::vector<double> FixingRules::prices(PriceRule rule, std::span<const double> from) const {
  const std::vector<double>& cost = system.model().relaxation.cost;
  std::vector<double> all(2 * cost.size(), 1.0);
  if (rule == PriceRule::unit) return all;
  const SparseView objective = system.terms(mip::InequalitySystem::kObjective);
  double mean = objective.empty() ? 1 : 0;
  for (const Entry term : objective) mean += term.value / objective.size();
  for (Column j = 0; j < size_of(cost); ++j) {
    for (const bool is_up : {false, true}) {
      const double sign = is_up ? 1 : -1;
      double& price = all[mip::signed_column(j, is_up)];
      const double rise = std::max(0.0, sign * cost[j] / mean);
      if (rule == PriceRule::cost) {
        price = kLeastPrice + rise;
      } else {
        const double pull = std::clamp(sign * (guide[j] - from[j]), 0.0, 1.0);
        price = (1 + rise) / (kUnguidedAppeal + pull);
      }
    }
  }
  return all;
}

}  // namespace foothold::heuristics
