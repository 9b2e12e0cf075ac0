#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "search/problem.hpp"

namespace foothold::heuristics {

/// Where the line from an LP point x̄ leads (Boland and others 2014, sections 3.2 and 4).
class EndPoint {
 public:
  enum class Kind : std::uint8_t {
    conic,  ///< x̄ + Σ (bᵢ − aᵢᵀx̃)/‖aᵢ‖ · aᵢ over the sides that the rounding x̃ violates.
    center,           ///< The relaxation's analytic centre.
    weighted_center,  ///< The `CuttingCenter` after the cuts of all points so far.
    random,           ///< Uniform within the columns' bounds.
  };

  virtual ~EndPoint() = default;

  /// Sets `direction` to the end point less the point; zero if there is no end point. False if the
  /// budget ended first. The next call then goes on, even for another point.
  virtual bool aim(std::span<const double> point, std::span<double> direction, Budget& budget) = 0;
};

/// The problem must outlive the end point.
[[nodiscard]] std::unique_ptr<EndPoint> make_end_point(const Problem& problem, EndPoint::Kind kind,
                                                       std::uint64_t seed);

}  // namespace foothold::heuristics
