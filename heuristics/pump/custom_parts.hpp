#pragma once

#include "foothold/heuristics/solve.hpp"
#include "pump/distance.hpp"
#include "pump/rounding.hpp"
#include "search/problem.hpp"

namespace foothold::heuristics {

/// Lets the caller's function round a point of the caller's model.
class CustomRounding final : public Rounding {
 public:
  /// Both must outlive this.
  CustomRounding(const Problem& problem, const CustomPump& custom)
      : problem_(problem), custom_(custom) {}

  /// Throws std::invalid_argument if the function leaves a value that is not finite.
  void round(std::span<const Column> columns, std::span<double> point, Random& random,
             Budget& budget) override;

 private:
  const Problem& problem_;
  const CustomPump& custom_;
};

/// The caller's slope, relative to that at 0. `custom` must outlive it. Both this and the result
/// throw std::invalid_argument for a slope that is no weight.
[[nodiscard]] PenaltySlope custom_penalty(const CustomPump& custom);

}  // namespace foothold::heuristics
