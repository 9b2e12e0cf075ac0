#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

#include "base/overdraft.hpp"
#include "base/work_costs.hpp"
#include "foothold/mip/verifier.hpp"
#include "local_search/one_opt.hpp"
#include "search/heuristic.hpp"
#include "tree/sub_mip.hpp"

namespace foothold::heuristics {
namespace {

/// Makes the most of each incumbent at little cost: shifts of single columns, then the best values
/// for the continuous columns. With the integers fixed, presolve leaves little of that LP.
class Polish final : public Heuristic {
 public:
  explicit Polish(const Context& context)
      : context_(context),
        search_(context.problem.model(), nullptr,
                [this](std::span<const double> point, Budget& budget) {
                  return offer({point.begin(), point.end()}, budget);
                }) {}

  /// Returns as soon as the incumbent is polished.
  Progress run(Budget& budget) override {
    if (!search_.is_running() && has_work()) begin(budget);
    if (search_.is_running()) {
      search_.tree().report_incumbent(context_.pool.objective());
      search_.run(budget);
    }
    return Progress::paused;
  }

  [[nodiscard]] std::int64_t iterations() const override { return search_.iterations(); }
  [[nodiscard]] bool has_work() const override {
    return search_.is_running() || context_.pool.objective() < polished_objective_;
  }

 private:
  void begin(Budget& budget) {
    const mip::Model& model = context_.problem.model();
    const Archive::Solution incumbent = context_.archive.incumbent();
    polished_objective_ = std::min(incumbent.objective, context_.pool.objective());
    offer(*incumbent.point, budget);
    if (std::ranges::count(model.column_types, mip::ColumnType::continuous) == 0) return;

    const Archive::Point point = context_.archive.incumbent().point;
    mip::ModelChanges changes;
    changes.lower = model.relaxation.column_lower;
    changes.upper = model.relaxation.column_upper;
    for (const Column j : context_.problem.integers()) {
      changes.lower[j] = changes.upper[j] = std::rint((*point)[j]);
    }
    mip::TreeOptions options = context_.tree_options();
    options.node_limit = 1;
    search_.start(std::move(changes), options, budget);
  }

  /// After 1-opt. The image of an incumbent from before presolve may violate rows, so it checks.
  bool offer(std::vector<double> point, Budget& budget) {
    const mip::Model& model = context_.problem.model();
    Overdraft allowance(budget);
    one_opt(context_.problem, point, allowance);
    const double objective = model.relaxation.objective(point);
    if (objective > context_.cutoff()) return true;
    budget.spend(work::kUpdate * size_of_model(model));
    if (!mip::verify(model, point).feasible()) return false;
    if (context_.offer(point, budget) == SolutionPool::Offer::rejected) return false;
    polished_objective_ = std::min(polished_objective_, context_.problem.cutoff_below(objective));
    return true;
  }

  Context context_;
  mip::SubMip search_;
  double polished_objective_ = kInfinity;
};

}  // namespace

Recipe polish() { return recipe<Polish>("polish"); }

}  // namespace foothold::heuristics
