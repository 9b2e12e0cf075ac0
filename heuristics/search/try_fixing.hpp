#pragma once

#include "propagation/domain.hpp"

namespace foothold::heuristics {

/// Fixes the column and propagates. False, and no change, if that leads to a contradiction.
inline bool try_fixing(mip::Domain& domain, Column column, double value, Budget& budget) {
  const mip::Domain::Mark mark = domain.mark();
  domain.fix(column, value);
  if (domain.propagate(budget)) return true;
  domain.undo(mark);
  return false;
}

}  // namespace foothold::heuristics
