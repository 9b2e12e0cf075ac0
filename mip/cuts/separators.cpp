#include "cuts/separators.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/work_costs.hpp"
#include "cuts/families/clique_cuts.hpp"
#include "cuts/families/gomory.hpp"
#include "cuts/families/zero_half.hpp"

namespace foothold::mip {
namespace {

// The work that each family may spend in one round.
constexpr double kLeastShare = 3e5;
constexpr Work kSharePerEntry = 100;
constexpr double kMaxShare = 2e7;

}  // namespace

Separators::Separators(const Relaxation& relaxation, const Knowledge& knowledge, Domain& domain,
                       const CutOptions& options, CutPool& pool)
    : relaxation_(relaxation),
      knowledge_(knowledge),
      domain_(domain),
      options_(options),
      pool_(pool),
      sums_(relaxation, bounds_, pool),
      aggregation_(relaxation, bounds_, sums_) {}

void Separators::start(Budget& budget) {
  const Structure& structure = knowledge_.structure();
  is_probed_.resize(relaxation_.column_count());
  bounds_.add_from_rows(relaxation_, budget);
  if (options_.cliques) {
    Budget slice = budget.slice(kSharePerEntry * size_of_model(structure.model()));
    cliques_.add_from(structure.model(), structure.rows(), slice);
  }
  if (options_.implied_bounds) prober_.emplace(domain_);
  use(structure.implications(), budget);
  lessons_ = knowledge_.lessons_under(domain_.cutoff());
  for (const auto& lesson : lessons_) use(lesson->implications, budget);
}

void Separators::use(const Inequalities& implications, Budget& budget) {
  bounds_.add(relaxation_, implications);
  if (options_.cliques) cliques_.add_from(relaxation_.model(), implications);
  budget.spend(work::kSort * implications.size());
}

/// Each binary once, when it first turns fractional.
void Separators::probe(Budget& budget) {
  Inequalities found;
  for (const Column y : relaxation_.fractional_columns()) {
    if (!domain_.propagate(budget) || !budget.remains()) break;
    if (!relaxation_.is_binary(y) || domain_.is_fixed(y) || std::exchange(is_probed_[y], 1) != 0)
      continue;
    prober_->probe(y, budget);
    for (const Prober::Outcome& outcome : prober_->outcomes()) {
      // Conflicts of binaries are many, and only those in the support of the point are of use.
      const Column j = unsigned_column(outcome.z);
      const double implied = is_negated(outcome.z) ? 0 : 1;
      if (relaxation_.is_binary(j) && std::abs(relaxation_.value(j) - implied) < kMinEfficacy)
        continue;
      prober_->add_implication(outcome, found);
    }
  }
  use(found, budget);
  for (Index k = 0; k < found.size(); ++k) implications_.add(found.rows[k], found.limits[k]);
}

void Separators::offer_inherited(Budget& budget) {
  for (const auto& lesson : lessons_) {
    const auto& [rows, limits] = lesson->cuts;
    budget.spend(rows.nonzeros());
    for (Index k = 0; k < rows.size(); ++k) {
      if (rows[k].dot(relaxation_.values()) <= limits[k] + kMinEfficacy) continue;
      Cut cut{.entries = {}, .bound = limits[k], .family = CutFamily::inherited};
      for (const auto [column, value] : rows[k]) cut.entries.add(column, value);
      pool_.offer(cut, budget);
    }
  }
}

void Separators::separate(lp::Simplex& simplex, Budget& budget) {
  if (is_probed_.empty()) start(budget);
  offer_inherited(budget);
  const auto share = static_cast<Work>(
      options_.effort *
      std::min(kMaxShare, kLeastShare + kSharePerEntry * relaxation_.model_nonzeros()));
  if (prober_) {
    Budget slice = budget.slice(share);
    probe(slice);
  }
  bounds_.choose_tightest(relaxation_, budget);
  if (options_.implied_bounds) bounds_.separate(relaxation_, pool_, budget);
  if (options_.cliques) {
    Budget slice = budget.slice(share);
    separate_cliques(relaxation_, cliques_, pool_, slice);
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
