#include "tree/rounder.hpp"

#include <cmath>

namespace foothold::mip {

std::optional<double> Rounder::harmless_rounding(Fractional fractional) const {
  const bool may_rise = lp_.system().locks(signed_column(fractional.column, false)) == 0;
  const bool may_fall = lp_.system().locks(signed_column(fractional.column, true)) == 0;
  if (may_fall) return std::floor(fractional.value);
  if (may_rise) return std::ceil(fractional.value);
  return std::nullopt;
}

void Rounder::round(Budget& budget) {
  // Locks know nothing of disjunctions.
  if (lp_.model().has_disjunctions() && !lp_.fractional().empty()) return;
  double objective = lp_.simplex().objective();
  for (const Fractional fractional : lp_.fractional()) {
    const std::optional<double> rounded = harmless_rounding(fractional);
    if (!rounded) return;
    objective += lp_.model().relaxation.cost[fractional.column] * (*rounded - fractional.value);
  }
  if (objective > lp_.cutoff()) return;

  const std::span<const double> values = lp_.simplex().values();
  point_.assign(values.begin(), values.end());
  for (const Column column : lp_.integers()) point_[column] = std::rint(point_[column]);
  for (const Fractional fractional : lp_.fractional()) {
    point_[fractional.column] = harmless_rounding(fractional).value_or(0);
  }
  sink_(point_, budget);
}

}  // namespace foothold::mip
