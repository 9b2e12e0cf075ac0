#pragma once

#include "foothold/lp/budget.hpp"
#include "foothold/lp/linear_program.hpp"
#include "foothold/lp/simplex.hpp"

namespace foothold::lp {

struct SolveOptions {
  Method method = Method::automatic;
  bool presolve = true;
  int threads = 1;
  SimplexOptions simplex;
};

/// Solves a linear program from cold. An optimal solution comes with duals and a basis.
[[nodiscard]] Solution solve(const LinearProgram& program, const SolveOptions& options,
                             Budget& budget);

}  // namespace foothold::lp
