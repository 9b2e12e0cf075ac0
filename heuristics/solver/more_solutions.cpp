#include "solver/more_solutions.hpp"

#include <cmath>
#include <string>

#include "tree/sub_mip.hpp"

namespace foothold::heuristics {
namespace {

constexpr std::string_view kSource = "pool";
constexpr std::int64_t kSearchNodes = 500;
constexpr Work kSearchWork = 1'000'000'000;

/// Σ (x_j − lower_j) + Σ (upper_j − x_j) ≥ 1, over the integers that the point has on those bounds.
mip::SparseRow excluding(const mip::Model& model, std::span<const double> point) {
  mip::SparseRow row;
  row.sides.lower = 1;
  for (Column j = 0; j < model.column_count(); ++j) {
    const bool can_fall = point[j] - 1 >= model.relaxation.column_lower[j];
    const bool can_rise = point[j] + 1 <= model.relaxation.column_upper[j];
    if (!model.is_integer(j) || can_fall == can_rise) continue;
    const double sign = can_rise ? 1 : -1;
    row.entries.add(j, sign);
    row.sides.lower += sign * point[j];
  }
  return row;
}

mip::SparseRow objective_within(const mip::Model& model, lp::Interval values) {
  mip::SparseRow row;
  row.sides = {values.lower - model.relaxation.offset, values.upper - model.relaxation.offset};
  for (Column j = 0; j < model.column_count(); ++j) {
    if (model.relaxation.cost[j] != 0) row.entries.add(j, model.relaxation.cost[j]);
  }
  return row;
}

}  // namespace

void find_more_solutions(const Stage& stage, Budget& budget) {
  if (size_of(stage.pool.result().pool) == stage.options.pool_size) return;
  mip::PresolveOptions every_solution;
  every_solution.keeps_every_solution = true;
  mip::Presolved presolved = mip::presolve(stage.original, every_solution, budget);
  if (presolved.status != PresolveStatus::reduced) return;
  const Problem problem(stage.original, std::move(presolved));
  Archive archive(problem, stage.pool);
  // Lazy rows may refuse any point, so the pool must judge each before the search relies on it.
  const auto offer = [&](std::span<const double> point, Budget& payer) {
    return stage.pool.offer(problem.restore(point), kSource, payer) !=
           SolutionPool::Offer::rejected;
  };
  const bool is_gated = stage.pool.gate() != nullptr;
  mip::SubMip search(problem.model(), &archive.knowledge(),
                     is_gated ? mip::PointAcceptor(offer) : nullptr);
  for (Index known = 0; budget.remains();) {
    const std::vector<Result::Solution> kept = stage.pool.result().pool;
    if (size_of(kept) == stage.options.pool_size) return;
    if (size_of(kept) == known) {
      return stage.reporter.log("pool: found " + std::to_string(known) + " of " +
                                std::to_string(stage.options.pool_size) +
                                " solutions; there may be others");
    }
    known = size_of(kept);

    mip::ModelChanges changes;
    for (const Result::Solution& solution : kept) {
      changes.rows.push_back(excluding(stage.original, solution.point));
    }
    if (stage.pool.has_last_incumbent()) {
      changes.rows.push_back(objective_within(stage.original, {stage.pool.objective(), kInfinity}));
    }
    if (stage.pool.cutoff() < kInfinity) {
      changes.rows.push_back(objective_within(stage.original, {-kInfinity, stage.pool.cutoff()}));
    }
    for (mip::SparseRow& row : changes.rows) {
      if (problem.map() == nullptr) break;
      row = problem.map()->reduce_row(row.entries.view(), row.sides).value_or(mip::SparseRow());
    }
    mip::TreeOptions options = mip::TreeOptions::quick();
    options.node_limit = kSearchNodes;
    options.seed = stage.options.seed;
    Budget share = budget.slice(kSearchWork);
    const mip::SubMip::Result result = search.solve(std::move(changes), options, share);
    if (result.statistics.solutions > 0 && !is_gated) offer(result.point, share);
    stage.ledger.charge(kSource, share.spent(), result.statistics.iterations);
  }
}

}  // namespace foothold::heuristics
