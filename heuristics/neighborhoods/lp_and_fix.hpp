#pragma once

#include <cstdint>

#include "neighborhoods/neighborhood_search.hpp"
#include "search/heuristic.hpp"
#include "search/option_table.hpp"

namespace foothold::heuristics {

struct LpAndFixOptions {
  std::int64_t nodes = NeighborhoodSearch::kMostNodes;
};

void declare(OptionTable& table, LpAndFixOptions& options);

/// Fixes the integers that are whole at the relaxation's optimum, and searches the rest.
class LpAndFix final : public Heuristic {
 public:
  LpAndFix(const Context& context, const LpAndFixOptions& options)
      : context_(context), options_(options), search_(context) {}

  Progress run(Budget& budget) override;
  [[nodiscard]] std::int64_t iterations() const override { return search_.iterations(); }

 private:
  Context context_;
  LpAndFixOptions options_;
  NeighborhoodSearch search_;
};

}  // namespace foothold::heuristics
