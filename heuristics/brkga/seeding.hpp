#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "brkga/population.hpp"
#include "foothold/lp/simplex.hpp"

namespace foothold::heuristics::brkga {

/// Lines 2 to 6 of Algorithm 1: the relaxation's optimum, and the optima of both branches on each
/// of its most fractional columns.
class Seeding {
 public:
  /// `root` is solved. It and the genes must outlive this.
  Seeding(std::span<const Gene> genes, const lp::Simplex& root, const BrkgaOptions& options);

  /// False if the budget ended first; the next call resumes.
  bool run(Budget& budget);

  [[nodiscard]] const std::vector<Individual>& seeds() const { return seeds_; }
  [[nodiscard]] std::int64_t iterations() const {
    return simplex_.iterations() - root_.iterations();
  }

 private:
  void add_seed();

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
