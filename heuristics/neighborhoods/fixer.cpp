#include "neighborhoods/fixer.hpp"

#include <algorithm>
#include <cmath>

namespace foothold::heuristics {
namespace {

// Each contradiction may cost a pass over the model.
constexpr Index kMostContradictions = 100;

}  // namespace

bool Fixer::fix(std::span<const Column> order, std::span<const double> center, double free_share,
                double cutoff, Budget& budget) {
  if (domain_.level() > 0) domain_.undo(domain_.end_of_level(0));
  for (const auto& lesson : reader_.take(mip::lenient(cutoff))) {
    for (const mip::Bound bound : lesson->bounds)
      domain_.tighten(bound, {mip::Reason::Kind::earlier});
  }
  if (!domain_.propagate(budget) || !budget.remains()) return false;
  counts_as_free_.assign(model_.column_count(), 0);
  for (const Column j : order) counts_as_free_[j] = domain_.is_fixed(j) ? 0 : 1;
  const auto total = static_cast<double>(std::ranges::count(counts_as_free_, 1));
  double free = total;
  Index contradictions = 0;
  mip::Domain::Mark counted = domain_.mark();
  for (const Column j : order) {
    if (free <= free_share * total || contradictions > kMostContradictions) break;
    if (domain_.is_fixed(j)) continue;
    if (!budget.remains()) return false;
    const double wanted = model_.is_integer(j) ? std::rint(center[j]) : center[j];
    const double value = std::clamp(wanted, domain_.lower(j), domain_.upper(j));
    if (!domain_.try_fixing(j, value, budget)) {
      ++contradictions;
      const bool is_binary = model_.is_integer(j) && domain_.upper(j) - domain_.lower(j) == 1;
      const double other = domain_.lower(j) + domain_.upper(j) - value;
      if (is_binary && !domain_.try_fixing(j, other, budget)) return false;
    }
    for (; counted < domain_.mark(); ++counted) {
      const Column changed = domain_.changed_column(counted);
      if (counts_as_free_[changed] == 0 || !domain_.is_fixed(changed)) continue;
      counts_as_free_[changed] = 0;
      --free;
    }
  }
  budget.spend(8 * Work{model_.column_count()});
  return true;
}

mip::ModelChanges Fixer::bounds() const {
  mip::ModelChanges changes;
  changes.lower = model_.relaxation.column_lower;
  changes.upper = model_.relaxation.column_upper;
  for (Column j = 0; j < model_.column_count(); ++j) {
    if (!model_.is_integer(j) && !domain_.is_fixed(j)) continue;
    changes.lower[j] = domain_.lower(j);
    changes.upper[j] = domain_.upper(j);
  }
  return changes;
}

}  // namespace foothold::heuristics
