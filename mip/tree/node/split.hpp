#pragma once

#include <array>
#include <span>
#include <vector>

#include "propagation/domain.hpp"

namespace foothold::mip {

/// Two sets of bound changes; every solution of the node obeys one. The first is tried first.
using Split = std::array<std::vector<Bound>, 2>;

// Each of these returns false, and leaves `split` alone, if it finds nothing to split on. Both
// sides of a split are smaller than the domain.

/// On the ordered set, semi-continuous column or indicator row that the point violates most.
bool split_violated_disjunction(const Model& model, const Domain& domain,
                                std::span<const double> point, Split& split);

/// On a disjunction that the domain leaves open and that has a column along the ray. If there is
/// none, every solution of the node stays one along the ray.
bool split_disjunction_on_ray(const Model& model, const Domain& domain, std::span<const double> ray,
                              Split& split);

/// On the integer that is not fixed and is farthest from integral, however little; or else on any
/// open disjunction. For a node whose LP gives no usable answer.
bool split_anything(const Model& model, const Domain& domain, std::span<const double> point,
                    Split& split);

}  // namespace foothold::mip
