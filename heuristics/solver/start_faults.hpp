#pragma once

#include <span>
#include <string>
#include <vector>

#include "foothold/mip/model.hpp"

namespace foothold::heuristics {

// Each of these lists what a start violates, as in "row demand by 4". Long lists end with a count.

/// The worst violation comes first, then the rows.
[[nodiscard]] std::vector<std::string> faults_of_point(const mip::Model& model,
                                                       std::span<const double> point);

/// Only what no values of the other columns within their bounds can mend.
[[nodiscard]] std::vector<std::string> faults_of_part(const mip::Model& model, SparseView values);

}  // namespace foothold::heuristics
