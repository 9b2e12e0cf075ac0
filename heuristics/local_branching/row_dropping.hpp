#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "base/random.hpp"
#include "local_branching/best_repair.hpp"
#include "local_branching/elastic_model.hpp"
#include "local_branching/row_walk.hpp"
#include "search/integer_columns.hpp"

namespace foothold::heuristics {

/// The searches for a point whose violated rows have a lower total price than the best one's.
class RowDropping {
 public:
  /// The model and `best`, which is about it, must outlive this.
  RowDropping(const mip::Model& model, BestRepair& best, std::uint64_t seed)
      : model_(model), best_(best), seed_(seed), random_(seed) {}

  /// Two local searches, for models whose LPs are too slow for the others.
  void walk(Work work, Budget& budget) {
    Budget slice = budget.slice(work);
    if (!slice.remains()) return;
    best_.consider(walk_rows(best_.without({}), best_.prices(), best_.point(), random_, slice),
                   budget);
  }

  void anneal(Work work, Budget& budget) {
    Budget slice = budget.slice(work);
    if (!slice.remains()) return;
    best_.consider(anneal_rows(best_.without({}), best_.prices(), best_.point(), random_, slice),
                   budget);
  }

  /// Local branching in which only the rows that the best point violates may stay violated.
  void mend_violated_rows(Work work, Budget& budget) {
    branch(violations(best_.without({}), best_.point()), work, budget);
  }

  /// Local branching in which any row that is not kept may be violated. True if it ran to its end.
  bool exchange_rows(Work work, Budget& budget) {
    return branch(room_in_all_rows(best_.without({}), best_.point()), work, budget);
  }

  /// For each dropped row, looks for a point that violates only the others.
  void put_rows_back(Work work, Budget& budget) {
    Budget slice = budget.slice(work);
    using std::ranges::binary_search;
    for (const Row row : std::vector(best_.rows())) {
      if (!slice.remains()) return;
      if (!binary_search(best_.rows(), row) || binary_search(best_.crossed(), row)) continue;
      Budget attempt = slice.slice(work / std::min<Work>(size_of(best_.rows()), kMostShares));
      put_back(row, attempt);
    }
  }

  [[nodiscard]] std::int64_t iterations() const { return iterations_; }

 private:
  static constexpr double kNeighborhoodsPerSearch = 4;
  // However many rows there are to put back, each attempt may take this share of the work.
  static constexpr Work kMostShares = 16;

  bool branch(std::vector<RowExcess> room, Work work, Budget& budget) {
    Budget slice = budget.slice(work);
    if (!slice.remains()) return false;
    const std::span<const double> prices = best_.prices();
    std::erase_if(room, [&](const RowExcess& excess) { return prices[excess.row] == kInfinity; });
    const ElasticModel elastic(best_.without({}), best_.point(), room, std::nullopt, prices);
    SchemeOptions options = repair_scheme();
    options.neighborhood_work = static_cast<double>(work) / kNeighborhoodsPerSearch;
    options.tree.seed = random_.bits();
    std::optional<BranchingScheme> scheme;
    elastic.begin(scheme, options, [this](std::span<const double> point, Budget& payer) {
      best_.consider(point.first(model_.column_count()), payer);
      return true;
    });
    const auto is_over = [&] {
      return scheme->state() != BranchingScheme::State::searching ||
             best_.cost() <= best_.price_of(best_.crossed());
    };
    while (!is_over() && slice.remains()) scheme->step(slice);
    iterations_ += scheme->iterations();
    return is_over();
  }

  void put_back(Row row, Budget& budget) {
    std::vector<Row> others = best_.rows();
    std::erase(others, row);
    const mip::Model& reduced = best_.without(others);
    SparseVector integers;
    for (const Column j : integer_columns(model_, kInfinity)) integers.add(j, best_.point()[j]);
    mip::TreeOptions options = mip::TreeOptions::quick();
    options.solution_limit = 1;
    options.seed = seed_;
    mip::SubMip search(reduced);
    const std::vector<double> point =
        search.solve(mip::nearest_point(reduced, integers.view()), options, budget).point;
    iterations_ += search.iterations();
    if (!point.empty()) best_.consider(point, budget);
  }

  const mip::Model& model_;
  BestRepair& best_;
  std::uint64_t seed_;
  Random random_;
  std::int64_t iterations_ = 0;
};

}  // namespace foothold::heuristics
