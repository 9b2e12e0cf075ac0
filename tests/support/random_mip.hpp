#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "base/random.hpp"
#include "foothold/mip/model.hpp"

namespace foothold::test {

struct RandomMipShape {
  Index binaries = 6;
  Index generals = 1;  ///< Each takes up to five values.
  Index continuous = 2;
  Index rows = 5;
  double unbounded_share = 0;  ///< Of the continuous columns: those that lack one bound or both.
  bool plant_point = true;     ///< Makes it feasible.
  bool integral_costs = true;
  Index ordered_sets = 0;
  Index semi_continuous = 0;
  Index indicators = 0;
};

/// A MIP with small data and a mix of rows: general ones, equations, ranges, knapsacks, set
/// packing, partitioning and covering, fixed charges with a big M, and multiples of earlier rows.
/// All its integer columns are bounded.
mip::Model random_mip(Random& random, const RandomMipShape& shape);

/// A shape that is quick to enumerate; some give infeasible or unbounded MIPs.
RandomMipShape random_mip_shape(Random& random, bool with_disjunctions = false);

struct Enumeration {
  enum class Status : std::uint8_t { optimal, infeasible, unbounded };

  Status status = Status::infeasible;
  double objective = kInfinity;
  std::vector<double> point;
  /// The best point of each feasible choice of integer values and sides of disjunctions.
  std::vector<std::vector<double>> feasible_points;
};

/// Solves a MIP with bounded integers by trying every choice, with an LP for the continuous
/// columns.
Enumeration enumerate(const mip::Model& model);

/// The first bound, row, integrality or disjunction that the point violates, or "" if none.
std::string mip_feasibility_fault(const mip::Model& model, std::span<const double> point);

}  // namespace foothold::test
