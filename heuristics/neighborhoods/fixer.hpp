#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "propagation/domain.hpp"
#include "search/problem.hpp"

namespace foothold::heuristics {

/// Makes the bounds of a neighbourhood. It propagates each fixing, so that the size which is asked
/// for is the size that is left, and the bounds do not contradict a row.
class Fixer {
 public:
  /// The problem must outlive this.
  explicit Fixer(const Problem& problem);

  /// Fixes columns at the centre's rounded values, or as near as the others allow, until at most
  /// this share of `order` is free. False if the budget ends or no point is left.
  bool fix(std::span<const Column> order, std::span<const double> center, double free_share,
           Budget& budget);

  /// A continuous column that is not fixed keeps its own bounds, which suit presolve better.
  [[nodiscard]] std::span<const double> lower() const { return lower_; }
  [[nodiscard]] std::span<const double> upper() const { return upper_; }

 private:
  void read_bounds();

  const mip::Model& model_;
  mip::Domain domain_;
  mip::Domain::Mark root_ = kNone;
  std::vector<std::uint8_t> counts_as_free_;
  std::vector<double> lower_;
  std::vector<double> upper_;
};

}  // namespace foothold::heuristics
