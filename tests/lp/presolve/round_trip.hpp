#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/random.hpp"
#include "presolve/lp_presolve.hpp"

namespace foothold::test {

using RuleNames = std::vector<std::string_view>;

/// Presolves with only these rules, or with all if none is named.
lp::Presolved presolve_with(const lp::LinearProgram& program, const RuleNames& names);

/// Compares with a direct solve. A restored optimum must satisfy the optimality conditions, and the
/// simplex method must accept its basis without a pivot. Returns the first fault, or "".
std::string round_trip_fault(const lp::LinearProgram& program, const lp::Presolved& presolved);

/// A sparse random LP with added multiples and sums of rows, multiples of columns, slack columns,
/// doubleton equations and forcing rows.
lp::LinearProgram structured_lp(Random& random, Index size);

}  // namespace foothold::test
