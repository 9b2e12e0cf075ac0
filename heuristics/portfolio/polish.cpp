#include "portfolio/polish.hpp"

#include <algorithm>

#include "local_search/one_opt.hpp"

namespace foothold::heuristics {

Polish::Polish(const Context& context) : context_(context), completer_(context.problem.model()) {
  const std::vector<mip::ColumnType>& types = context.problem.model().column_types;
  has_continuous_ = std::ranges::count(types, mip::ColumnType::continuous) > 0;
}

Heuristic::Progress Polish::run(Budget& budget) {
  if (!has_work()) return Progress::paused;
  if (point_.empty()) {
    start_objective_ = context_.pool.objective();
    point_ = *context_.archive.incumbent().point;
  }
  const mip::PointCompleter::Outcome outcome =
      has_continuous_ ? completer_.optimize(point_, budget) : completer_.make_exact(point_, budget);
  if (outcome == mip::PointCompleter::Outcome::interrupted) return Progress::paused;
  polished_objective_ = start_objective_;
  if (outcome == mip::PointCompleter::Outcome::unbounded) context_.pool.report_improving_ray();
  if (mip::is_exact(outcome)) {
    one_opt(context_.problem, point_, budget);
    const double objective = context_.problem.model().relaxation.objective(point_);
    if (objective <= context_.cutoff()) {
      context_.offer(point_, budget);
      polished_objective_ = context_.problem.cutoff_below(objective);
    }
  }
  point_.clear();
  return Progress::paused;
}

}  // namespace foothold::heuristics
