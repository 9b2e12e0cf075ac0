#include "brkga/seeding.hpp"

#include <algorithm>
#include <cmath>

#include "model/tolerances.hpp"

namespace foothold::heuristics::brkga {
namespace {

// A seed need not be optimal. A branch gets a share of the relaxation's pivots, or this many.
constexpr std::int64_t kBranchesPerRelaxation = 50;
constexpr std::int64_t kLeastBranchPivots = 200;

}  // namespace

Seeding::Seeding(std::span<const Gene> genes, const lp::Simplex& root, const BrkgaOptions& options)
    : genes_(genes), root_(root), simplex_(root), most_seeds_(options.population) {
  const std::span<const double> x = root.values();
  for (const Gene& gene : genes) {
    if (!mip::is_integral(x[gene.column])) columns_.push_back(gene.column);
  }
  std::stable_sort(columns_.begin(), columns_.end(), [&](Column a, Column b) {
    return std::abs(x[a] - std::rint(x[a])) > std::abs(x[b] - std::rint(x[b]));
  });
  columns_.resize(std::min(size_of(columns_), options.relaxations));
  add_seed();
  seeds_.front().basis = {};  // Setting it anew would cost the root's factors and edge weights.
  seeds_.front().is_thorough = true;  // So one decode does what the pump itself would.
}

bool Seeding::run(Budget& budget) {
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

void Seeding::add_seed() {
  Individual& seed = seeds_.emplace_back();
  seed.basis = simplex_.basis();
  for (const Gene& gene : genes_) {
    const auto [lower, upper] = simplex_.column_bounds(gene.column);
    seed.keys.push_back(std::clamp(simplex_.values()[gene.column], lower, upper));
  }
}

}  // namespace foothold::heuristics::brkga
