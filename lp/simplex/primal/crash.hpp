#pragma once

#include <vector>

#include "simplex/tableau/scaled_program.hpp"

namespace foothold::lp {

/// A triangular starting basis, as a flag for each variable (after Gould and Reid 1989, and Bixby
/// 1992). The logical of an equation has to leave the basis anyway, so it is replaced by a column
/// that is a singleton in the equations left, preferring columns with wide bounds and low cost.
[[nodiscard]] std::vector<bool> crash_basis(const ScaledProgram& program);

}  // namespace foothold::lp
