#pragma once

#include <algorithm>
#include <array>

#include "factor/elimination/umfpack.hpp"
#include "foothold/lp/simplex.hpp"

namespace foothold::lp {

/// Who eliminates the kernel, and how far stability goes before sparsity.
class PivotSettings {
 public:
  /// The least ratio of a pivot to the largest entry of its column.
  [[nodiscard]] double threshold() const { return kThresholds[std::min(level_, kRescue - 1)]; }
  [[nodiscard]] bool uses_umfpack() const {
    return back_end == LuBackEnd::umfpack || level_ == kRescue;
  }

  /// Raises the threshold, and after that turns to UMFPACK. False if nothing is left to try.
  bool make_safer() {
    if (level_ + 1 >= kRescue && (uses_umfpack() || !has_umfpack())) return false;
    ++level_;
    return true;
  }
  void make_sparser() { level_ = std::max(level_ - 1, 0); }

  LuBackEnd back_end = LuBackEnd::own;

 private:
  static constexpr std::array kThresholds{0.1, 0.4, 0.9};
  static constexpr int kRescue = kThresholds.size();

  int level_ = 0;
};

}  // namespace foothold::lp
