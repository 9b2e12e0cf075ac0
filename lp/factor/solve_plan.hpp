#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include "foothold/lp/sparse_matrix.hpp"

namespace foothold::lp {

/// How a solve finds its nonzeros. Slots are in pivot order, so scanning a bit set meets them in
/// the order of the substitution, and no search of the factor's graph is needed.
enum class Tracking : std::uint8_t {
  none,     ///< It runs through all entries: for dense vectors.
  marks,    ///< It scans the marks.
  summary,  ///< It scans the summary, then the marks: for large bases.
};

/// The tracking for each of a solve's two triangles. A vector fills in as it goes, so the second is
/// the same as the first, or `none`. All plans give the same result up to rounding.
struct SolvePlan {
  Tracking first;
  Tracking second;
};

/// Plans the solves of one kind from the results of earlier ones with about as many nonzeros in
/// their right-hand side.
class SolvePlanner {
 public:
  [[nodiscard]] SolvePlan plan(Index input_count, Index dimension) const {
    const float density = densities_[size_class(input_count)];
    if (density > kDenseThroughout || input_count > kDenseInput * dimension) {
      return {Tracking::none, Tracking::none};
    }
    const Tracking sparse = dimension > kSummaryDimension ? Tracking::summary : Tracking::marks;
    return {sparse, density > kDenseResult ? Tracking::none : sparse};
  }

  void learn(Index input_count, Index result_count, Index dimension) {
    float& density = densities_[size_class(input_count)];
    const float share = static_cast<float>(result_count) / std::max(dimension, 1);
    density += kLearningRate * (share - density);
  }

 private:
  // Above these shares of nonzeros, following them costs more than running through all entries: in
  // the second triangle of a solve, and in the first, where the vector has not filled in yet.
  static constexpr double kDenseResult = 0.15;
  static constexpr double kDenseInput = 0.2;
  static constexpr double kDenseThroughout = 0.7;
  // Up to this dimension, scanning all marks is cheaper than keeping a summary of them.
  static constexpr Index kSummaryDimension = 4096;
  static constexpr float kLearningRate = 0.2F;
  static constexpr int kSizeClasses = 12;

  static int size_class(Index count) {
    return std::min<int>(std::bit_width(static_cast<unsigned>(count)), kSizeClasses - 1);
  }

  std::array<float, kSizeClasses> densities_{};
};

}  // namespace foothold::lp
