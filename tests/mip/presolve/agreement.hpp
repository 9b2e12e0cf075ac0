#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/random.hpp"
#include "presolve/mip_presolve.hpp"
#include "support/random_mip.hpp"

namespace foothold::test {

/// Options with only these rules, and an exact solver that enumerates.
mip::PresolveOptions only_rules(const std::vector<std::string_view>& names);

/// Enumeration that branches on the integers with wide bounds, which presolve can create. It lists
/// only some of the feasible points of such a model.
Enumeration search(const mip::Model& model, double cutoff = kInfinity);

/// Presolves and compares with enumeration: the status, the optimum, every restored point, and the
/// trail of a known optimum. Returns the first fault, or "".
std::string disagreement(const mip::Model& model, mip::PresolveOptions options, Budget& budget);

/// A random MIP with added columns that are multiples or near copies of others, and slacks.
mip::Model structured_mip(Random& random, bool with_disjunctions);

/// A random set packing, covering and partitioning model over literals.
mip::Model combinatorial_mip(Random& random);

/// One of these kinds, in turn by the seed.
mip::Model any_mip(Random& random, int seed);

}  // namespace foothold::test
