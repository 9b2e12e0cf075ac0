#pragma once

#include <cstdint>

#include "neighborhoods/neighborhood_search.hpp"
#include "search/heuristic.hpp"
#include "search/option_table.hpp"

namespace foothold::heuristics {

struct RinsOptions {
  std::int64_t nodes = 1000;
};

void declare(OptionTable& table, RinsOptions& options);

/// Relaxation induced neighbourhood search (Danna, Rothberg and Le Pape 2005): fixes the integers
/// on which the incumbent and the relaxation's optimum agree, and searches the rest. It ends when
/// the incumbent is the best of its own neighbourhood, or if there is no incumbent.
class Rins final : public Heuristic {
 public:
  Rins(const Context& context, const RinsOptions& options)
      : context_(context), node_limit_(options.nodes), search_(context) {}

  Progress run(Budget& budget) override;
  [[nodiscard]] std::int64_t iterations() const override { return search_.iterations(); }

 private:
  void start_search(Budget& budget);

  Context context_;
  std::int64_t node_limit_;
  NeighborhoodSearch search_;
  double center_objective_ = kInfinity;
};

}  // namespace foothold::heuristics
