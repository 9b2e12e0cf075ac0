#include "neighborhoods/fixer.hpp"

#include <algorithm>
#include <cmath>

#include "search/try_fixing.hpp"

namespace foothold::heuristics {
namespace {

// Each contradiction may cost a pass over the model.
constexpr Index kMostContradictions = 100;

}  // namespace

Fixer::Fixer(const Problem& problem) : model_(problem.model()), domain_(problem.inequalities()) {}

bool Fixer::fix(std::span<const Column> order, std::span<const double> center, double free_share,
                Budget& budget) {
  if (root_ == kNone) {
    if (!domain_.propagate(budget) || !budget.remains()) return false;
    root_ = domain_.mark();
  }
  domain_.undo(root_);
  counts_as_free_.assign(model_.column_count(), 0);
  for (const Column j : order) counts_as_free_[j] = domain_.is_fixed(j) ? 0 : 1;
  const auto total = static_cast<double>(std::ranges::count(counts_as_free_, 1));
  double free = total;
  Index contradictions = 0;
  mip::Domain::Mark counted = root_;
  for (const Column j : order) {
    if (free <= free_share * total || contradictions > kMostContradictions) break;
    if (domain_.is_fixed(j)) continue;
    if (!budget.remains()) return false;
    const double wanted = model_.is_integer(j) ? std::rint(center[j]) : center[j];
    const double value = std::clamp(wanted, domain_.lower(j), domain_.upper(j));
    if (!try_fixing(domain_, j, value, budget)) {
      ++contradictions;
      const bool is_binary = model_.is_integer(j) && domain_.upper(j) - domain_.lower(j) == 1;
      const double other = domain_.lower(j) + domain_.upper(j) - value;
      if (is_binary && !try_fixing(domain_, j, other, budget)) return false;
    }
    for (; counted < domain_.mark(); ++counted) {
      const Column changed = domain_.changed_column(counted);
      if (counts_as_free_[changed] == 0 || !domain_.is_fixed(changed)) continue;
      counts_as_free_[changed] = 0;
      --free;
    }
  }
  read_bounds();
  budget.spend(8 * Work{model_.column_count()});
  return true;
}

void Fixer::read_bounds() {
  lower_ = model_.relaxation.column_lower;
  upper_ = model_.relaxation.column_upper;
  for (Column j = 0; j < model_.column_count(); ++j) {
    if (!model_.is_integer(j) && !domain_.is_fixed(j)) continue;
    lower_[j] = domain_.lower(j);
    upper_[j] = domain_.upper(j);
  }
}

}  // namespace foothold::heuristics
