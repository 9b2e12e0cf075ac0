#include "neighborhoods/fixer.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

#include "base/work_costs.hpp"
#include "propagation/domain.hpp"

namespace foothold::heuristics {

std::optional<mip::ModelChanges> fix_around(const mip::Knowledge& knowledge, double cutoff,
                                            std::span<const Column> order,
                                            std::span<const double> center, double free_share,
                                            Budget& budget) {
  // Each contradiction may cost a pass over the model.
  constexpr Index kMostContradictions = 100;
  const mip::Model& model = knowledge.model();
  mip::Domain domain(knowledge.structure());
  for (const mip::Bound bound : knowledge.bounds(mip::lenient(cutoff))) domain.tighten(bound);
  if (!domain.propagate(budget)) return std::nullopt;

  std::vector<std::uint8_t> counts_as_free(model.column_count(), 0);
  for (const Column j : order) counts_as_free[j] = domain.is_fixed(j) ? 0 : 1;
  const auto total = static_cast<double>(std::ranges::count(counts_as_free, 1));
  double free = total;
  Index contradictions = 0;
  mip::Domain::Mark counted = domain.mark();
  for (const Column j : order) {
    if (free <= free_share * total || contradictions > kMostContradictions) break;
    if (domain.is_fixed(j)) continue;
    if (!budget.remains()) return std::nullopt;
    const double wanted = model.is_integer(j) ? std::rint(center[j]) : center[j];
    const double value = std::clamp(wanted, domain.lower(j), domain.upper(j));
    if (!domain.try_fixing(j, value, budget)) {
      ++contradictions;
      const bool is_binary = model.is_integer(j) && domain.upper(j) - domain.lower(j) == 1;
      const double other = domain.lower(j) + domain.upper(j) - value;
      if (is_binary && !domain.try_fixing(j, other, budget)) return std::nullopt;
    }
    for (; counted < domain.mark(); ++counted) {
      const Column changed = domain.changed_column(counted);
      if (domain.is_fixed(changed)) free -= std::exchange(counts_as_free[changed], 0);
    }
  }

  mip::ModelChanges changes;
  changes.fix(model, {});
  for (Column j = 0; j < model.column_count(); ++j) {
    if (!model.is_integer(j) && !domain.is_fixed(j)) continue;
    changes.lower[j] = domain.lower(j);
    changes.upper[j] = domain.upper(j);
  }
  budget.spend(work::kInsert * model.column_count());
  return changes;
}

}  // namespace foothold::heuristics
