#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "foothold/lp/simplex.hpp"
#include "model/restriction.hpp"
#include "propagation/domain.hpp"

namespace foothold::heuristics {

/// The LP that is left when all integers are fixed. It has only the columns that propagation left
/// open, within the bounds that it found, and the rows that these bounds do not settle: often a
/// small part of the model, or nothing. It ignores disjunctions.
class LeafLp {
 public:
  LeafLp(const mip::Domain& bounds, Budget& budget);

  /// Resumes. An optimum above the cutoff is `cut_off`.
  lp::Status solve(double cutoff, Budget& budget);

  /// After `optimal` or `unbounded`: a value for each column of the model.
  [[nodiscard]] std::vector<double> point() const;
  /// For each row of the model: the ray after `infeasible`, or the duals after `cut_off`.
  [[nodiscard]] std::vector<double> multipliers(lp::Status status) const;
  [[nodiscard]] std::int64_t iterations() const { return simplex_ ? simplex_->iterations() : 0; }

 private:
  Index row_count_;
  mip::Restriction rest_;
  std::optional<lp::Simplex> simplex_;
};

}  // namespace foothold::heuristics
