#pragma once

#include <string>

#include "foothold/heuristics/solve.hpp"

namespace foothold::heuristics {

/// "133 rows, 201 columns (201 integer), 1923 nonzeros; minimize"
[[nodiscard]] std::string describe(const mip::Model& model);

/// "feasible: objective 570, bound 650.2, gap 14.1% (0.001 s, 4 iterations, work 3718)"
[[nodiscard]] std::string summarize(const Result& result, double seconds, Work work);

}  // namespace foothold::heuristics
