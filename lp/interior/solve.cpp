#include "foothold/lp/solve.hpp"

namespace foothold::lp {

Solution solve(const LinearProgram& program, const SolveOptions& options, Budget& budget) {
  Simplex simplex(program, options.simplex);
  simplex.solve(budget, options.method);
  return simplex.solution();
}

}  // namespace foothold::lp
