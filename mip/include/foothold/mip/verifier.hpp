#pragma once

#include <span>

#include "foothold/mip/model.hpp"

namespace foothold::mip {

/// The worst violation of one kind of constraint: the largest of those beyond the tolerance, or
/// else the largest of all.
struct Violation {
  double amount = 0;    ///< Absolute; infinite if a value involved is not finite.
  Index place = kNone;  ///< Where it is; kNone if nothing is violated at all.
  bool tolerated = true;
};

/// What `verify` found. The tolerance is 1e-6, absolute. Only where the terms of a row are so large
/// that doubles cannot resolve this is it 1e-13 of their sum. Whole multiples of integer columns
/// count a hundredth in that sum, and nothing in a row that has no other terms.
struct Verdict {
  double objective = 0;       ///< In the model's own sense, constant included.
  Violation bound;            ///< The place is a column.
  Violation row;              ///< The place is a row.
  Violation integrality;      ///< The place is a column.
  Violation semi_continuous;  ///< The place is a column.
  Violation ordered_set;      ///< The place is an index into Model::ordered_sets.
  Violation indicator;        ///< The place is an index into Model::indicators.

  [[nodiscard]] bool feasible() const {
    return bound.tolerated && row.tolerated && integrality.tolerated && semi_continuous.tolerated &&
           ordered_set.tolerated && indicator.tolerated;
  }
};

/// Checks a point against every constraint of a valid model, with compensated sums.
/// Throws std::invalid_argument unless the point has one value for each column.
[[nodiscard]] Verdict verify(const Model& model, std::span<const double> point);
/// The same with another tolerance in place of 1e-6.
[[nodiscard]] Verdict verify(const Model& model, std::span<const double> point, double tolerance);

/// Throws std::invalid_argument, naming the cause and its place, if the model is malformed: sizes
/// that disagree, a number that is NaN or wrongly infinite, an index that is out of range or
/// repeated. Crossed bounds are not an error; they make the model infeasible.
void validate(const Model& model);

}  // namespace foothold::mip
