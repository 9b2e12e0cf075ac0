#pragma once

#include <cstdint>

#include "foothold/lp/solve.hpp"

namespace foothold::lp {

/// `solve` without presolve. A method that fails is followed by the others.
[[nodiscard]] Solution solve_as_given(const LinearProgram& program, const SolveOptions& options,
                                      Budget& budget);

/// The simplex method from a basis that should be nearly optimal.
[[nodiscard]] Solution solve_from_basis(const LinearProgram& program, const Basis& basis,
                                        const SimplexOptions& options, Budget& budget);

/// A solution without a point.
[[nodiscard]] Solution verdict(Status status, std::int64_t iterations);

/// `first`, unless it has failed; then the result of `fall_back`, with the iterations of both.
template <class FallBack>
[[nodiscard]] Solution or_else(Solution first, FallBack fall_back) {
  if (first.status != Status::failed) return first;
  Solution second = fall_back();
  second.iterations += first.iterations;
  return second;
}

}  // namespace foothold::lp
