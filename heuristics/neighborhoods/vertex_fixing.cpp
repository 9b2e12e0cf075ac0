#include "neighborhoods/vertex_fixing.hpp"

#include <string>

#include "neighborhoods/agreement.hpp"

namespace foothold::heuristics {
namespace {

// The tree is asked for its latest node after this much work.
constexpr Work kTreeWorkPerLook = 200'000;

Context named(Context context, std::string_view name) {
  context.name = name;
  return context;
}

}  // namespace

void declare(OptionTable& table, VertexFixingOptions& options) {
  table.add_integer("nodes", options.nodes, 1, NeighborhoodSearch::kMostNodes,
                    "The node limit of a sub-MIP.");
  table.add_integer("period", options.period, 0, NeighborhoodSearch::kMostNodes,
                    "Nodes of the tree between two vertices; with 0, only the root's is used.");
}

VertexFixing::VertexFixing(const Context& context, const VertexFixingOptions& options)
    : context_(context), options_(options), search_(context), whole_(named(context, "tree")) {}

Heuristic::Progress VertexFixing::run(Budget& budget) {
  if (next_node_ == 0) {
    const lp::Status status = context_.relaxation.solve(budget);
    if (status == lp::Status::interrupted) return Progress::paused;
    if (status != lp::Status::optimal && status != lp::Status::unbounded) return Progress::finished;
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

void VertexFixing::start_search(Budget& budget) {
  const Archive::Point incumbent =
      options_.keeps_incumbent ? context_.archive.incumbent().point : nullptr;
  const SparseVector fixings =
      agreeing_integers(context_.problem.model(), incumbent ? *incumbent : vertex_, vertex_);
  if (next_node_ == 1) context_.log("fixes " + std::to_string(fixings.size()) + " integers");
  search_.start(fixings.view(), options_.nodes, budget);
}

/// Advances the tree a little, and sets the vertex if one is due. False if the tree has ended.
bool VertexFixing::find_next_vertex(Budget& budget) {
  if (!whole_.is_running()) whole_.start({}, NeighborhoodSearch::kMostNodes, budget);
  Budget stretch = budget.slice(kTreeWorkPerLook);
  if (whole_.run(stretch)) return false;
  const std::int64_t nodes = whole_.tree().statistics().nodes;
  vertex_ = whole_.tree().take_node_point();
  if (nodes < next_node_) vertex_.clear();
  if (!vertex_.empty()) next_node_ = nodes + options_.period;
  return true;
}

}  // namespace foothold::heuristics
