#pragma once

#include <cstdint>
#include <vector>

#include "search/heuristic.hpp"
#include "tree/sub_mip.hpp"

namespace foothold::heuristics {

/// Makes the most of each incumbent at little cost: shifts of single columns, then the best values
/// for the continuous columns. With the integers fixed, presolve leaves little of that LP.
class Polish final : public Heuristic {
 public:
  explicit Polish(const Context& context);

  /// Returns as soon as the incumbent is polished.
  Progress run(Budget& budget) override;
  [[nodiscard]] std::int64_t iterations() const override { return search_.iterations(); }
  [[nodiscard]] bool has_work() const override {
    return search_.is_running() || context_.pool.objective() < polished_objective_;
  }

 private:
  void begin(Budget& budget);
  bool offer(std::vector<double> point, Budget& budget);

  Context context_;
  mip::SubMip search_;
  double polished_objective_ = kInfinity;
};

}  // namespace foothold::heuristics
