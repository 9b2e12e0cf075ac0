#pragma once

#include <utility>
#include <vector>

#include "propagation/domain.hpp"
#include "pump/rounding.hpp"

namespace foothold::heuristics {

/// Rounds the columns one by one, the least fractional first, each to the nearest value that
/// propagating the earlier ones has left it (Fischetti and Salvagnin 2009).
///
/// A value that leads to a contradiction gives way to the neighbouring one. If that fails too, the
/// column keeps its first value and nothing is deduced from it.
class PropagationRounding final : public Rounding {
 public:
  /// The system must outlive this, and its model's integer columns must have integral bounds.
  PropagationRounding(const mip::Structure& structure, Threshold threshold);

  void round(std::span<const Column> columns, std::span<double> point, Random& random,
             Budget& budget) override;

 private:
  void rank(std::span<const Column> columns, std::span<const double> point, Random& random);
  double choose_value(Column column, double value, double threshold, Budget& budget);

  const mip::InequalitySystem& system_;
  Threshold threshold_;
  mip::Domain domain_;
  std::vector<std::pair<double, Column>> order_;
};

}  // namespace foothold::heuristics
