#include "tree/presolve_chain.hpp"

#include <numeric>
#include <utility>

#include "base/overdraft.hpp"
#include "tree/tree.hpp"

namespace foothold::mip {
namespace {

constexpr Work kLeastPresolveWork = 100'000'000;
constexpr Work kPresolveWorkPerEntry = 2000;
constexpr std::int64_t kComponentNodeLimit = 500;

}  // namespace

std::optional<std::vector<double>> solve_component(const Model& model, Budget& budget) {
  TreeOptions options = TreeOptions::quick();
  options.gap = {.relative = 0, .absolute = 0};
  options.node_limit = kComponentNodeLimit;
  Tree tree(model, options);
  if (tree.run(budget) != TreeStatus::optimal) return std::nullopt;
  return std::vector(tree.best_point().begin(), tree.best_point().end());
}

PresolveChain::PresolveChain(const Model& given) : given_(given), origins_(given.column_count()) {
  std::iota(origins_.begin(), origins_.end(), 0);
}

PresolveStatus PresolveChain::extend(const Model& model, const TreeOptions& options,
                                     OptimumWatch& watch, Budget& budget) {
  PresolveOptions presolve_options;
  presolve_options.light = options.light_presolve;
  presolve_options.disabled_rules = options.disabled_presolve_rules;
  presolve_options.known_optimum = watch.point();
  if (!options.light_presolve) presolve_options.solve_exactly = solve_component;
  const Work entries = model.relaxation.columns.nonzeros();
  Overdraft allowance(budget, kLeastPresolveWork + kPresolveWorkPerEntry * entries);
  Presolved presolved = presolve(model, presolve_options, allowance);
  if (!presolved.fault.empty()) watch.blame("presolve: " + presolved.fault);
  if (presolved.status != PresolveStatus::reduced) return presolved.status;

  if (!watch.point().empty()) watch.follow(presolved.model, presolved.reduce(watch.point()));
  std::vector<Column> origins = presolved.original_columns;
  for (Column& origin : origins) origin = origins_[origin];
  origins_ = std::move(origins);
  links_.push_back(std::move(presolved));
  return PresolveStatus::reduced;
}

lp::Basis PresolveChain::reduce(const lp::Basis& basis) const {
  lp::Basis reduced;
  for (const Column column : links_.back().original_columns)
    reduced.columns.push_back(basis.columns[column]);
  for (const Row row : links_.back().original_rows) {
    const bool is_new = row >= size_of(basis.rows);
    reduced.rows.push_back(is_new ? lp::BasisStatus::basic : basis.rows[row]);
  }
  return reduced;
}

std::vector<double> PresolveChain::restore(std::span<const double> point) const {
  std::vector<double> restored(point.begin(), point.end());
  for (Index k = size_of(links_) - 1; k >= 0; --k) restored = links_[k].restore(restored);
  return restored;
}

}  // namespace foothold::mip
