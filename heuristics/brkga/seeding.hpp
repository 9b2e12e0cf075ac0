#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

#include "brkga/population.hpp"
#include "foothold/lp/simplex.hpp"
#include "model/tolerances.hpp"
#include "search/sort_by_key.hpp"

namespace foothold::heuristics::brkga {

/// Lines 2 to 6 of Algorithm 1: the relaxation's optimum, and the optima of both branches on each
/// of its most fractional columns.
class Seeding {
 public:
  /// `root` is solved. It and the genes must outlive this.
  Seeding(std::span<const Gene> genes, const lp::Simplex& root, const BrkgaOptions& options)
      : genes_(genes), root_(root), simplex_(root), most_seeds_(options.population) {
    const std::span<const double> x = root.values();
    for (const Gene& gene : genes) {
      if (!mip::is_integral(x[gene.column])) columns_.push_back(gene.column);
    }
    sort_by_key(columns_, [&](Column j) { return -std::abs(x[j] - std::rint(x[j])); });
    columns_.resize(std::min(size_of(columns_), options.relaxations));
    add_seed();
    seeds_.front().basis = {};  // Setting it anew would cost the root's factors and edge weights.
    seeds_.front().is_thorough = true;  // So one decode does what the pump itself would.
  }

  /// False if the budget ended first; the next call resumes.
  bool run(Budget& budget) {
    for (; branch_ < 2 * size_of(columns_) && size_of(seeds_) < most_seeds_; ++branch_) {
      const Column j = columns_[branch_ / 2];
      const auto [lower, upper] = root_.column_bounds(j);
      if (!solving_) {
        const double below = std::floor(root_.values()[j]);
        const bool down = branch_ % 2 == 0;
        simplex_.set_column_bounds(j, down ? lower : below + 1, down ? below : upper);
        last_pivot_ = simplex_.iterations() +
                      std::max(kLeastBranchPivots, root_.iterations() / kBranchesPerRelaxation);
      }
      const lp::Status status =
          simplex_.solve(budget, lp::Method::dual, last_pivot_ - simplex_.iterations());
      const bool is_cut_short = status == lp::Status::interrupted;
      solving_ = is_cut_short && simplex_.iterations() < last_pivot_;
      if (solving_) return false;
      if (is_cut_short || status == lp::Status::optimal || status == lp::Status::unbounded) {
        add_seed();
      }
      simplex_.set_column_bounds(j, lower, upper);
    }
    return true;
  }

  [[nodiscard]] const std::vector<Individual>& seeds() const { return seeds_; }
  [[nodiscard]] std::int64_t iterations() const {
    return simplex_.iterations() - root_.iterations();
  }

 private:
  // A seed need not be optimal. A branch gets a share of the relaxation's pivots, or this many.
  static constexpr std::int64_t kBranchesPerRelaxation = 50;
  static constexpr std::int64_t kLeastBranchPivots = 200;

  void add_seed() {
    Individual& seed = seeds_.emplace_back();
    seed.basis = simplex_.basis();
    for (const Gene& gene : genes_) {
      const auto [lower, upper] = simplex_.column_bounds(gene.column);
      seed.keys.push_back(std::clamp(simplex_.values()[gene.column], lower, upper));
    }
  }

  std::span<const Gene> genes_;
  const lp::Simplex& root_;
  lp::Simplex simplex_;
  Index most_seeds_;
  std::vector<Column> columns_;
  Index branch_ = 0;  // Even for the down branch of a column, odd for its up branch.
  bool solving_ = false;
  std::int64_t last_pivot_ = 0;  // Of the present branch.
  std::vector<Individual> seeds_;
};

}  // namespace foothold::heuristics::brkga
