#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "neighborhoods/sub_model.hpp"
#include "neighborhoods/sub_search.hpp"
#include "search/heuristic.hpp"

namespace foothold::heuristics {

/// Makes the most of each incumbent at little cost: shifts of single columns, then the best values
/// for the continuous columns. With the integers fixed, presolve leaves little of that LP.
class Polish final : public Heuristic {
 public:
  explicit Polish(const Context& context) : context_(context) {}

  /// Returns as soon as the incumbent is polished.
  Progress run(Budget& budget) override;
  [[nodiscard]] std::int64_t iterations() const override { return iterations_; }
  [[nodiscard]] bool has_work() const override {
    return search_ || context_.pool.objective() < polished_objective_;
  }

 private:
  void begin(Budget& budget);
  bool offer(std::vector<double> point, Budget& budget);

  Context context_;
  std::optional<SubModel> sub_model_;
  std::optional<SubSearch> search_;
  double polished_objective_ = kInfinity;
  std::int64_t iterations_ = 0;
};

}  // namespace foothold::heuristics
