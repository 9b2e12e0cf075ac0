#pragma once

#include <cstdint>
#include <vector>

#include "neighborhoods/neighborhood_search.hpp"
#include "options/option_table.hpp"
#include "search/heuristic.hpp"

namespace foothold::heuristics {

struct VertexFixingOptions {
  bool keeps_incumbent = false;  ///< RINS; otherwise LP-and-Fix.
  std::int64_t nodes = 1000;
  std::int64_t period = 100;
};

void declare(OptionTable& table, VertexFixingOptions& options);

/// LP-and-Fix fixes the integers that are whole at an LP vertex, and searches the rest. RINS
/// (Danna, Rothberg and Le Pape 2005) fixes only those on which the incumbent agrees, and tries the
/// vertex again after each gain. The first vertex is the relaxation's optimum; the others are those
/// of nodes of a branch-and-bound search, which runs between the sub-MIPs.
class VertexFixing final : public Heuristic {
 public:
  VertexFixing(const Context& context, const VertexFixingOptions& options);

  Progress run(Budget& budget) override;
  [[nodiscard]] std::int64_t iterations() const override {
    return search_.iterations() + whole_.iterations();
  }

 private:
  void start_search(Budget& budget);
  bool find_next_vertex(Budget& budget);

  Context context_;
  VertexFixingOptions options_;
  NeighborhoodSearch search_;
  NeighborhoodSearch whole_;
  std::vector<double> vertex_;  // Empty while the next is sought.
  std::int64_t next_node_ = 0;  // Zero until the first vertex is taken.
};

}  // namespace foothold::heuristics
