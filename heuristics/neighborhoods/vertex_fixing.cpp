#include <cmath>
#include <cstdint>
#include <string>
#include <vector>

#include "model/tolerances.hpp"
#include "neighborhoods/neighborhood_search.hpp"
#include "options/option_table.hpp"
#include "pump/after_pump.hpp"
#include "search/heuristic.hpp"

namespace foothold::heuristics {
namespace {

// The tree is asked for its latest node after this much work.
constexpr Work kTreeWorkPerLook = 200'000;

Context named(Context context, std::string_view name) {
  context.name = name;
  return context;
}

struct VertexFixingOptions {
  bool keeps_incumbent = false;  ///< RINS; otherwise LP-and-Fix.
  std::int64_t nodes = 1000;
  std::int64_t period = 100;
};

void declare(OptionTable& table, VertexFixingOptions& options) {
  table.add_integer("nodes", options.nodes, 1, NeighborhoodSearch::kMostNodes,
                    "The node limit of a sub-MIP.");
  table.add_integer("period", options.period, 0, NeighborhoodSearch::kMostNodes,
                    "Nodes of the tree between two vertices; with 0, only the root's is used.");
}

/// LP-and-Fix fixes the integers that are whole at an LP vertex, and searches the rest. RINS
/// (Danna, Rothberg and Le Pape 2005) fixes only those on which the incumbent agrees, and tries the
/// vertex again after each gain. The first vertex is the relaxation's optimum; the others are those
/// of nodes of a branch-and-bound search, which runs between the sub-MIPs.
class VertexFixing final : public Heuristic {
 public:
  VertexFixing(const Context& context, const VertexFixingOptions& options)
      : context_(context), options_(options), search_(context), whole_(named(context, "tree")) {}

  Progress run(Budget& budget) override {
    if (next_node_ == 0) {
      const lp::Status status = context_.relaxation.solve(budget);
      if (status == lp::Status::interrupted) return Progress::paused;
      if (status != lp::Status::optimal && status != lp::Status::unbounded)
        return Progress::finished;
      const std::span<const double> root = context_.relaxation.simplex().values();
      vertex_.assign(root.begin(), root.end());
      next_node_ = 1;
      start_search(budget);
    }
    while (budget.remains()) {
      if (!search_.is_running()) {
        if (options_.period == 0 || !find_next_vertex(budget)) return Progress::finished;
        if (!vertex_.empty()) start_search(budget);
      } else if (const auto outcome = search_.run(budget)) {
        if (outcome->improved && options_.keeps_incumbent) start_search(budget);
      }
    }
    return Progress::paused;
  }

  [[nodiscard]] std::int64_t iterations() const override {
    return search_.iterations() + whole_.iterations();
  }

 private:
  void start_search(Budget& budget) {
    const Archive::Point incumbent =
        options_.keeps_incumbent ? context_.archive.incumbent().point : nullptr;
    SparseVector fixings;
    for (const Column j : context_.problem.integers()) {
      const double value = std::rint(vertex_[j]);
      const bool agrees = !incumbent || std::rint((*incumbent)[j]) == value;
      if (mip::is_integral(vertex_[j]) && agrees) fixings.add(j, value);
    }
    if (next_node_ == 1) context_.log("fixes " + std::to_string(fixings.size()) + " integers");
    search_.start(fixings.view(), options_.nodes, budget);
  }

  /// Advances the tree a little, and sets the vertex if one is due. False if the tree has ended.
  bool find_next_vertex(Budget& budget) {
    if (!whole_.is_running()) whole_.start({}, NeighborhoodSearch::kMostNodes, budget);
    Budget stretch = budget.slice(kTreeWorkPerLook);
    if (whole_.run(stretch)) return false;
    const std::int64_t nodes = whole_.tree().statistics().nodes;
    vertex_ = whole_.tree().take_node_point();
    if (nodes < next_node_) vertex_.clear();
    if (!vertex_.empty()) next_node_ = nodes + options_.period;
    return true;
  }

  Context context_;
  VertexFixingOptions options_;
  NeighborhoodSearch search_;
  NeighborhoodSearch whole_;
  std::vector<double> vertex_;  // Empty while the next is sought.
  std::int64_t next_node_ = 0;  // Zero until the first vertex is taken.
};

}  // namespace

Recipe lp_and_fix() {
  return recipe<VertexFixing>("lp-and-fix",
                              "Sub-MIPs on the integers that an LP vertex leaves fractional.",
                              VertexFixingOptions{});
}

Recipe rins() {
  return recipe<WithFirstSolution<VertexFixing>>(
      "rins", "Sub-MIPs where incumbent and relaxation differ (Danna, Rothberg and Le Pape 2005).",
      VertexFixingOptions{.keeps_incumbent = true});
}

}  // namespace foothold::heuristics
