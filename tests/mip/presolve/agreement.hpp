#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/random.hpp"
#include "presolve/mip_presolve.hpp"

namespace foothold::test {

/// Options with only these rules, and an exact solver that enumerates.
mip::PresolveOptions only_rules(const std::vector<std::string_view>& names);

/// Presolves and compares with enumeration: the status, the optimum, every restored point, and the
/// trail of a known optimum. Returns the first fault, or "".
std::string disagreement(const mip::Model& model, mip::PresolveOptions options, Budget& budget);

/// A random MIP with added columns that are multiples or near copies of others, and slacks.
mip::Model structured_mip(Random& random, bool with_disjunctions);

/// A random set packing, covering and partitioning model over literals.
mip::Model combinatorial_mip(Random& random);

}  // namespace foothold::test
