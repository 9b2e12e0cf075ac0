#pragma once

#include <string>

#include "foothold/lp/simplex.hpp"
#include "support/certificates.hpp"

namespace foothold::test {

/// The first fault in the certificate of the last solve's verdict, or "".
inline std::string verdict_fault(const lp::LinearProgram& program, const lp::Simplex& simplex) {
  const lp::Solution solution = simplex.solution();
  switch (solution.status) {
    case lp::Status::optimal:
      return optimality_fault(program, solution) + basis_fault(program, solution);
    case lp::Status::infeasible:
      return infeasibility_ray_fault(program, simplex.infeasibility_ray());
    case lp::Status::unbounded:
      return feasibility_fault(program, solution.values) +
             unbounded_ray_fault(program, simplex.unbounded_ray());
    default: return "no verdict";
  }
}

inline lp::Status solve_fully(lp::Simplex& simplex, lp::Method method = lp::Method::automatic) {
  Budget budget;
  return simplex.solve(budget, method);
}

}  // namespace foothold::test
