#pragma once

#include "foothold/lp/budget.hpp"
#include "foothold/lp/linear_program.hpp"
#include "foothold/lp/simplex.hpp"

namespace foothold::lp {

struct SolveOptions {
  Method method = Method::automatic;
  bool presolve = true;
  int threads = 1;  ///< For the interior point method, or for `automatic` to race the methods.
  SimplexOptions simplex;
};

/// Solves a linear program from cold. An `optimal` solution comes with duals and a basis, and an
/// `unbounded` one with a feasible point; with any other status the vectors may be empty.
/// It cannot resume after `interrupted`; Simplex can.
[[nodiscard]] Solution solve(const LinearProgram& program, const SolveOptions& options,
                             Budget& budget);

}  // namespace foothold::lp
