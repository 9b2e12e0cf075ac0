#pragma once

#include <vector>

#include "knowledge/structure.hpp"

namespace foothold::heuristics {

/// By how much a typical move changes each row and the objective. Violations are measured in these
/// units, so that one weight means the same in every row. All are positive and finite.
struct Scales {
  explicit Scales(const mip::Structure& problem);

  std::vector<double> rows;
  double objective = 1;
};

}  // namespace foothold::heuristics
