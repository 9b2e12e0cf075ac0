#include "cuts/separators.hpp"

#include <algorithm>
#include <vector>

#include "cuts/clique_cuts.hpp"
#include "cuts/gomory.hpp"
#include "cuts/zero_half.hpp"

namespace foothold::mip {
namespace {

// The work that each family may spend in one round.
constexpr double kLeastShare = 3e5;
constexpr double kSharePerEntry = 100;
constexpr double kMaxShare = 2e7;

}  // namespace

Separators::Separators(const Relaxation& relaxation, const SparseMatrix& rows,
                       const CliqueTable& cliques, const CutOptions& options, CutPool& pool)
    : relaxation_(relaxation),
      rows_(rows),
      cliques_(cliques),
      options_(options),
      pool_(pool),
      sums_(relaxation, bounds_, pool),
      aggregation_(relaxation, bounds_, sums_) {}

void Separators::separate(lp::Simplex& simplex, Budget& budget) {
  if (!started_) {
    started_ = true;
    bounds_.add_from_rows(relaxation_, budget);
    if (options_.implied_bounds) {
      implications_.emplace(relaxation_.model(), rows_, cliques_);
      budget.spend(10 * Work{rows_.nonzeros()});
    }
  }
  const auto share = static_cast<Work>(
      options_.effort * std::min(kMaxShare, kLeastShare + kSharePerEntry * rows_.nonzeros()));
  if (implications_) {
    Budget slice = budget.slice(share);
    implications_->probe(relaxation_, bounds_, pool_, slice);
  }
  bounds_.choose_tightest(relaxation_, budget);
  if (options_.implied_bounds) bounds_.separate(relaxation_, pool_, budget);
  if (options_.cliques) {
    std::vector<const CliqueTable*> tables{&cliques_};
    if (implications_) tables.push_back(&implications_->conflicts());
    Budget slice = budget.slice(share);
    separate_cliques(relaxation_, tables, pool_, slice);
  }
  if (options_.rounding || options_.covers) {
    Budget slice = budget.slice(share);
    aggregation_.separate({options_.rounding, options_.covers, CutFamily::rounding}, random_,
                          slice);
  }
  if (options_.zero_half) {
    Budget slice = budget.slice(share);
    separate_zero_half(relaxation_, sums_, slice);
  }
  if (options_.gomory) {
    Budget slice = budget.slice(share);
    separate_tableau_rows(relaxation_, simplex, sums_, random_, slice);
  }
}

}  // namespace foothold::mip
