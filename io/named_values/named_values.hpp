#pragma once

#include <optional>
#include <string>
#include <vector>

#include "foothold/io/errors.hpp"
#include "foothold/lp/budget.hpp"
#include "foothold/mip/model.hpp"

// Files that give a number to some of a model's names, as pairs or CSV like a solution. The readers
// return nothing if the budget ends first. They throw InputError, also for a name that the model
// lacks.

namespace foothold::io {

/// One for each column; 0 for those left out. It also reads the .ord files of CPLEX and Gurobi.
[[nodiscard]] std::optional<std::vector<int>> read_priorities(const std::string& path,
                                                              const mip::Model& model,
                                                              Budget& budget,
                                                              const WarningHandler& warn);

/// One for each row; 1 for those left out.
[[nodiscard]] std::optional<std::vector<double>> read_row_weights(const std::string& path,
                                                                  const mip::Model& model,
                                                                  Budget& budget,
                                                                  const WarningHandler& warn);

}  // namespace foothold::io
