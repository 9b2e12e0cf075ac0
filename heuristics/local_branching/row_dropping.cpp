#include "local_branching/row_dropping.hpp"

#include <algorithm>
#include <optional>

#include "foothold/mip/verifier.hpp"
#include "local_branching/point_repair.hpp"
#include "local_branching/row_walk.hpp"
#include "search/integer_columns.hpp"

namespace foothold::heuristics {
namespace {

constexpr double kNeighborhoodsPerSearch = 4;
// However many rows there are to put back, each attempt may take this share of the work.
constexpr Work kMostShares = 16;

}  // namespace

RowDropping::RowDropping(const mip::Model& model, const RepairOptions& options)
    : model_(model),
      options_(options),
      random_(options.seed),
      reduced_(model),
      point_(model.column_count()) {
  for (Row i = 0; i < model.row_count(); ++i) {
    if (model.relaxation.row_lower[i] > model.relaxation.row_upper[i]) crossed_.push_back(i);
  }
  for (const auto [j, value] : options.start) point_[j] = value;
  point_ = rounded(model, point_);
}

void RowDropping::drop_only(std::span<const Row> rows) {
  lp::LinearProgram& program = reduced_.relaxation;
  program.row_lower = model_.relaxation.row_lower;
  program.row_upper = model_.relaxation.row_upper;
  for (const std::span<const Row> freed : {rows, std::span<const Row>(crossed_)}) {
    for (const Row i : freed) {
      program.row_lower[i] = -kInfinity;
      program.row_upper[i] = kInfinity;
    }
  }
}

void RowDropping::consider(std::span<const double> point, Budget& budget) {
  budget.spend(3 * (Work{model_.relaxation.columns.nonzeros()} + model_.row_count()));
  std::vector<Row> rows;
  if (!mip::verify(model_, point).feasible()) {
    rows = crossed_;
    drop_only({});
    for (const RowExcess& excess : violations(reduced_, point)) rows.push_back(excess.row);
    std::sort(rows.begin(), rows.end());
    drop_only(rows);
    if (!mip::verify(reduced_, point).feasible()) return;
  }
  if (size_of(rows) >= count()) return;
  point_ = std::vector(point.begin(), point.end());
  rows_ = std::move(rows);
  has_point_ = true;
  if (options_.on_progress) options_.on_progress(rows_);
}

void RowDropping::walk(Work work, Budget& budget) {
  Budget slice = budget.slice(work);
  if (!slice.remains()) return;
  drop_only({});
  consider(walk_rows(reduced_, point_, random_, slice), budget);
}

void RowDropping::anneal(Work work, Budget& budget) {
  Budget slice = budget.slice(work);
  if (!slice.remains()) return;
  drop_only({});
  consider(anneal_rows(reduced_, point_, random_, slice), budget);
}

void RowDropping::mend_violated_rows(Work work, Budget& budget) {
  drop_only({});
  branch(violations(reduced_, point_), work, budget);
}

bool RowDropping::exchange_rows(Work work, Budget& budget) {
  drop_only({});
  return branch(room_in_all_rows(reduced_, point_), work, budget);
}

bool RowDropping::branch(std::span<const RowExcess> room, Work work, Budget& budget) {
  Budget slice = budget.slice(work);
  if (!slice.remains()) return false;
  const ElasticModel elastic(reduced_, point_, room);
  SchemeOptions options = PointRepairOptions{}.scheme;
  options.neighborhood_work = static_cast<double>(work) / kNeighborhoodsPerSearch;
  options.tree.seed = random_.bits();
  std::optional<BranchingScheme> scheme;
  elastic.begin(scheme, options, [this](std::span<const double> point, Budget& payer) {
    consider(point.first(model_.column_count()), payer);
    return true;
  });
  const auto is_over = [&] {
    return scheme->state() != BranchingScheme::State::searching || count() <= crossed_count();
  };
  while (!is_over() && slice.remains()) scheme->step(slice);
  iterations_ += scheme->iterations();
  return is_over();
}

void RowDropping::put_rows_back(Work work, Budget& budget) {
  Budget slice = budget.slice(work);
  const auto holds = [](const std::vector<Row>& rows, Row row) {
    return std::binary_search(rows.begin(), rows.end(), row);
  };
  for (const Row row : std::vector(rows_)) {
    if (!slice.remains()) return;
    if (!holds(rows_, row) || holds(crossed_, row)) continue;
    Budget attempt = slice.slice(work / std::min<Work>(size_of(rows_), kMostShares));
    put_back(row, attempt);
  }
}

void RowDropping::put_back(Row row, Budget& budget) {
  std::vector<Row> others = rows_;
  std::erase(others, row);
  drop_only(others);
  SparseVector integers;
  for (const Column j : integer_columns(model_, kInfinity)) integers.add(j, point_[j]);
  mip::TreeOptions options = mip::TreeOptions::quick();
  options.solution_limit = 1;
  options.seed = options_.seed;
  mip::SubMip search(reduced_);
  const std::vector<double> point =
      search.solve(mip::nearest_point(reduced_, integers.view()), options, budget);
  iterations_ += search.iterations();
  if (!point.empty()) consider(point, budget);
}

}  // namespace foothold::heuristics
