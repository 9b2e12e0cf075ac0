#pragma once

#include <span>

#include "foothold/mip/model.hpp"
#include "search/restriction.hpp"

namespace foothold::heuristics {

/// A model within tighter bounds, without its fixed columns unless it has disjunctions.
struct SubModel {
  SubModel(const mip::Model& whole, std::span<const double> lower, std::span<const double> upper,
           Budget& budget);

  /// Admits at most `radius` steps of integers away from the bounds at which `center` has them.
  void limit_flips(std::span<const double> center, double radius);
  /// Minimizes those steps instead, over the points whose objective is at most `cutoff`.
  void seek_nearest(std::span<const double> center, double cutoff);

  mip::Model model;
  Restriction map;  ///< Its program has moved into the model.
};

}  // namespace foothold::heuristics
