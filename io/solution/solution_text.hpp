#pragma once

#include <span>
#include <string>

#include "foothold/mip/model.hpp"

namespace foothold::io {

/// `format_solution` without its checks, for a solution of a model that a reader made: no reader
/// delivers a name that they would refuse. Checking takes time and memory for every column, which a
/// run that has reached its limits cannot spare.
[[nodiscard]] std::string solution_text(const mip::Model& model, std::span<const double> point,
                                        double objective);

}  // namespace foothold::io
