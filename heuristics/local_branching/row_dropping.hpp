#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "base/random.hpp"
#include "base/work_costs.hpp"
#include "foothold/heuristics/repair.hpp"
#include "foothold/mip/verifier.hpp"
#include "local_branching/elastic_model.hpp"
#include "local_branching/row_walk.hpp"
#include "search/integer_columns.hpp"

namespace foothold::heuristics {

/// Keeps the point that violates the fewest rows of a model, and looks for better ones.
class RowDropping {
 public:
  /// The arguments must outlive this. The model's integer columns must have integral bounds, and no
  /// column's bounds may be crossed. Until it has a point, `point` is the rounded start.
  RowDropping(const mip::Model& model, const RepairOptions& options)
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

  /// Keeps the point if it violates fewer rows than the best, and nothing but rows.
  void consider(std::span<const double> point, Budget& budget) {
    budget.spend(work::kTest * (Work{model_.relaxation.columns.nonzeros()} + model_.row_count()));
    std::vector<Row> rows;
    if (!mip::verify(model_, point).feasible()) {
      rows = crossed_;
      drop_only({});
      for (const RowExcess& excess : violations(reduced_, point)) rows.push_back(excess.row);
      std::ranges::sort(rows);
      drop_only(rows);
      if (!mip::verify(reduced_, point).feasible()) return;
    }
    if (size_of(rows) >= count()) return;
    point_ = std::vector(point.begin(), point.end());
    rows_ = std::move(rows);
    has_point_ = true;
    if (options_.on_progress) options_.on_progress(rows_);
  }

  /// Two local searches, for models whose LPs are too slow for the others.
  void walk(Work work, Budget& budget) {
    Budget slice = budget.slice(work);
    if (!slice.remains()) return;
    drop_only({});
    consider(walk_rows(reduced_, point_, random_, slice), budget);
  }

  void anneal(Work work, Budget& budget) {
    Budget slice = budget.slice(work);
    if (!slice.remains()) return;
    drop_only({});
    consider(anneal_rows(reduced_, point_, random_, slice), budget);
  }

  /// Local branching in which only the rows that the best point violates may stay violated.
  void mend_violated_rows(Work work, Budget& budget) {
    drop_only({});
    branch(violations(reduced_, point_), work, budget);
  }

  /// Local branching in which any row may be violated. True if it ran to its end.
  bool exchange_rows(Work work, Budget& budget) {
    drop_only({});
    return branch(room_in_all_rows(reduced_, point_), work, budget);
  }

  /// For each dropped row, looks for a point that violates only the others.
  void put_rows_back(Work work, Budget& budget) {
    Budget slice = budget.slice(work);
    using std::ranges::binary_search;
    for (const Row row : std::vector(rows_)) {
      if (!slice.remains()) return;
      if (!binary_search(rows_, row) || binary_search(crossed_, row)) continue;
      Budget attempt = slice.slice(work / std::min<Work>(size_of(rows_), kMostShares));
      put_back(row, attempt);
    }
  }

  [[nodiscard]] bool has_point() const { return has_point_; }
  [[nodiscard]] const std::vector<double>& point() const { return point_; }
  /// Those that the point violates.
  [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }
  /// Their number; without a point, more than all rows.
  [[nodiscard]] Index count() const { return has_point_ ? size_of(rows_) : model_.row_count() + 1; }
  /// Rows whose own bounds are crossed are in every set.
  [[nodiscard]] Index crossed_count() const { return size_of(crossed_); }
  [[nodiscard]] std::int64_t iterations() const { return iterations_; }

 private:
  static constexpr double kNeighborhoodsPerSearch = 4;
  // However many rows there are to put back, each attempt may take this share of the work.
  static constexpr Work kMostShares = 16;

  void drop_only(std::span<const Row> rows) {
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

  bool branch(std::span<const RowExcess> room, Work work, Budget& budget) {
    Budget slice = budget.slice(work);
    if (!slice.remains()) return false;
    const ElasticModel elastic(reduced_, point_, room);
    SchemeOptions options = repair_scheme();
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

  void put_back(Row row, Budget& budget) {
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
        search.solve(mip::nearest_point(reduced_, integers.view()), options, budget).point;
    iterations_ += search.iterations();
    if (!point.empty()) consider(point, budget);
  }

  const mip::Model& model_;
  const RepairOptions& options_;
  Random random_;
  std::vector<Row> crossed_;
  mip::Model reduced_;  // The model, with the rows of the last `drop_only` and the crossed freed.
  bool has_point_ = false;
  std::vector<double> point_;
  std::vector<Row> rows_;
  std::int64_t iterations_ = 0;
};

}  // namespace foothold::heuristics
