#pragma once

#include <cstdint>
#include <vector>

#include "model/exact_point.hpp"
#include "search/heuristic.hpp"

namespace foothold::heuristics {

/// Makes the most of the incumbent's neighbourhood at little cost: the best values for the
/// continuous columns, then shifts of single columns.
class Polish final : public Heuristic {
 public:
  explicit Polish(const Context& context);

  /// Returns as soon as the incumbent is polished.
  Progress run(Budget& budget) override;
  [[nodiscard]] std::int64_t iterations() const override { return completer_.iterations(); }
  [[nodiscard]] bool has_work() const {
    return !point_.empty() || context_.pool.objective() < polished_objective_;
  }

 private:
  Context context_;
  mip::PointCompleter completer_;
  bool has_continuous_ = false;
  std::vector<double> point_;  // While it is being polished.
  double start_objective_ = kInfinity;
  double polished_objective_ = kInfinity;
};

}  // namespace foothold::heuristics
