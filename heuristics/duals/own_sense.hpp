#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "foothold/mip/model.hpp"

namespace foothold::heuristics {

/// Duals or reduced costs of the relaxation, as rates of the model's own objective.
[[nodiscard]] inline std::vector<double> rates_in_own_sense(const mip::Model& model,
                                                            std::span<const double> rates) {
  std::vector<double> turned(rates.size());
  // Adding zero turns −0 into 0.
  std::ranges::transform(rates, turned.begin(),
                         [&](double rate) { return model.in_own_sense(rate) + 0.0; });
  return turned;
}

}  // namespace foothold::heuristics
