#pragma once

#include "foothold/mip/model.hpp"
#include "tree/sub_mip.hpp"

namespace foothold::heuristics {

/// The sub-MIP that minimizes Σ |x_j − t_j| over the entries of `target`, up to a constant. It has
/// the model's solutions, so if it is infeasible the model is too.
[[nodiscard]] mip::SubMip nearest_point_sub_mip(const mip::Model& model, SparseView target);

}  // namespace foothold::heuristics
