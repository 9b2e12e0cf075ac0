#include "neighborhoods/agreement.hpp"

#include <cmath>

#include "model/tolerances.hpp"

namespace foothold::heuristics {

SparseVector agreeing_integers(const mip::Model& model, std::span<const double> first,
                               std::span<const double> second) {
  SparseVector agreed;
  for (Column j = 0; j < model.column_count(); ++j) {
    if (!model.is_integer(j) || !mip::is_integral(first[j]) || !mip::is_integral(second[j])) {
      continue;
    }
    if (std::rint(first[j]) == std::rint(second[j])) agreed.add(j, std::rint(first[j]));
  }
  return agreed;
}

}  // namespace foothold::heuristics
