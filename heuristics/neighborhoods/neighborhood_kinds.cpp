#include "neighborhoods/neighborhood_kinds.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

#include "base/work_costs.hpp"
#include "neighborhoods/graph_order.hpp"
#include "search/sort_by_key.hpp"
#include "search/violations.hpp"

namespace foothold::heuristics {
namespace {

using Center = NeighborhoodKind::Center;
using Goal = NeighborhoodKind::Goal;
using Order = NeighborhoodKind::Order;
using Rival = NeighborhoodKind::Rival;
using Scope = NeighborhoodKind::Scope;

constexpr auto kKinds = std::to_array<NeighborhoodKind>({
    {.name = "rins",
     .prior = 3,
     .effort = 2,
     .order = Order::reduced_cost,
     .rival = Rival::relaxed_point},
    {.name = "rens",
     .prior = 1.5,
     .effort = 2,
     .order = Order::reduced_cost,
     .center = Center::relaxed_point},
    {.name = "graph-rins", .prior = 2, .rival = Rival::relaxed_point},
    {.name = "graph", .prior = 2},
    {.name = "graph-support", .prior = 1.5, .scope = Scope::support},
    {.name = "graph-all", .scope = Scope::all},
    {.name = "mutation", .prior = 0.7, .order = Order::random},
    {.name = "support-mutation", .order = Order::random, .scope = Scope::support},
    {.name = "crossover", .rival = Rival::solutions},
    {.name = "local-branching",
     .prior = 0.3,
     .rival = Rival::relaxed_point,
     .goal = Goal::few_flips},
    {.name = "proximity", .prior = 0.3, .goal = Goal::proximity},
    {.name = "mending", .prior = 1.5, .center = Center::near_miss},
});

// A smaller difference from the centre is none: an LP point may be inexact.
constexpr double kLeastDifference = 1e-3;
constexpr Index kMostSeeds = 3;

bool is_in_scope(const mip::Model& model, Scope scope, Column j, double value) {
  if (!model.is_integer(j)) return scope == Scope::all;
  return scope != Scope::support || value > model.relaxation.column_lower[j] + 0.5;
}

/// How far the column is from being settled: its fraction, or its distance from a rival.
double doubt(const mip::Model& model, const Landmarks& landmarks, Column j) {
  if (!model.is_integer(j)) return 0;
  const double value = landmarks.center[j];
  double largest = std::abs(value - std::rint(value));
  for (const std::span<const double> rival : landmarks.rivals) {
    largest = std::max(largest, std::abs(value - rival[j]));
  }
  return largest < kLeastDifference ? 0 : largest;
}

/// The violated rows of a near miss. Otherwise rows of a few columns that are in doubt, or else
/// that the centre uses.
std::vector<Row> seed_rows(const mip::Model& model, const NeighborhoodKind& kind,
                           const Landmarks& landmarks, Random& random) {
  std::vector<Row> seeds;
  if (kind.center == Center::near_miss) {
    for (const RowExcess& excess : violations(model, landmarks.center)) seeds.push_back(excess.row);
    return seeds;
  }
  std::vector<Column> doubtful;
  std::vector<Column> used;
  for (Column j = 0; j < model.column_count(); ++j) {
    if (doubt(model, landmarks, j) > 0) doubtful.push_back(j);
    if (landmarks.center[j] > model.relaxation.column_lower[j]) used.push_back(j);
  }
  const std::vector<Column>& candidates = doubtful.empty() ? used : doubtful;
  for (Index k = random.between(1, kMostSeeds); k > 0 && !candidates.empty(); --k) {
    const SparseView rows = model.relaxation.columns[candidates[random.below(size_of(candidates))]];
    if (!rows.empty()) seeds.push_back(rows.indices[random.below(rows.size())]);
  }
  return seeds;
}

}  // namespace

std::span<const NeighborhoodKind> neighborhood_kinds() { return kKinds; }

FixingOrder fixing_order(const Problem& problem, const NeighborhoodKind& kind,
                         const Landmarks& landmarks, Random& random, Budget& budget) {
  const mip::Model& model = problem.model();
  std::vector<Column> order(model.column_count());
  if (kind.order == Order::graph) {
    order = nearest_first(problem, seed_rows(model, kind, landmarks, random), random, budget);
    std::ranges::reverse(order);
  } else {
    std::iota(order.begin(), order.end(), 0);
    random.shuffle(order);
  }
  std::erase_if(order,
                [&](Column j) { return !is_in_scope(model, kind.scope, j, landmarks.center[j]); });
  const auto is_settled = [&](Column j) { return doubt(model, landmarks, j) == 0; };
  const auto settled_end = std::stable_partition(order.begin(), order.end(), is_settled);
  const std::span<Column> doubtful = std::span(order).last(order.end() - settled_end);
  budget.spend(work::kVisit * model.column_count());
  const Index count = size_of(doubtful);
  if (kind.order != Order::reduced_cost) return {std::move(order), count};

  const auto firmness = [&](Column j) {
    return -std::abs(landmarks.reduced_costs[j]) * std::exp2(random.uniform(-2, 2));
  };
  if (!landmarks.reduced_costs.empty() && random.chance(0.7)) {
    const std::span<Column> settled = std::span(order).first(order.size() - doubtful.size());
    sort_by_key(settled, firmness);
    budget.spend(work::kLongSort * size_of(settled));
  }
  const auto noisy_doubt = [&](Column j) { return doubt(model, landmarks, j) * random.uniform(); };
  sort_by_key(doubtful, noisy_doubt);
  budget.spend(work::kLongSort * count);
  return {std::move(order), count};
}

}  // namespace foothold::heuristics
