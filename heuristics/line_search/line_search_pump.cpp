#include "line_search/line_search_pump.hpp"

#include <algorithm>
#include <functional>
#include <utility>

namespace foothold::heuristics {

void declare(OptionTable& table, LineSearchPumpOptions& options) {
  table.add_choice("end-point", options.end_point, {"conic", "center", "weighted-center", "random"},
                   "Where the line from each LP point leads.");
  declare(table, options.line);
  table.add_switch("steer", options.steer,
                   "The pump rounds the line's least violated point in place of its own.");
  table.add_switch("last-line", options.last_line,
                   "At the end, search the line from the pump's solution to the LP optimum.");
  table.add_number("line-work", options.line_work, 0, 1e18,
                   "Work units for one line; more if the relaxation was costly.");
  table.add_number(
      "effort", options.effort, 0, 1e9,
      "Lines are skipped while their work exceeds line-work plus this times the pump's.");
  declare(table, options.pump);
}

Heuristic::Progress LineSearchPump::run(Budget& budget) {
  if (pump_.run(budget) == Progress::paused) return Progress::paused;
  const std::span<const double> solution = pump_.solution();
  if (!options_.last_line || solution.empty() || !search_) return Progress::finished;
  if (!std::exchange(has_begun_last_line_, true)) {
    const std::span<const double> optimum = context_.relaxation.simplex().values();
    std::transform(optimum.begin(), optimum.end(), solution.begin(), direction_.begin(),
                   std::minus<>());
    search_->begin(solution, direction_, budget);
    line_work_left_ = line_work();
  }
  Budget slice = budget.slice(line_work_left_);
  const bool ended = search_->walk(slice);
  line_work_left_ -= slice.spent();
  return ended || line_work_left_ <= 0 ? Progress::finished : Progress::paused;
}

Work LineSearchPump::line_work() const {
  return std::max(static_cast<Work>(options_.line_work), context_.relaxation.work());
}

bool LineSearchPump::explore(std::span<const double> point, Work pump_work, Budget& budget) {
  if (stage_ == Stage::idle) {
    proposal_ = {};
    line_work_left_ = line_work();
    const auto excess = static_cast<double>(spent_ - line_work_left_);
    if (excess > options_.effort * static_cast<double>(pump_work)) return true;
    stage_ = Stage::aiming;
  }
  Budget slice = budget.slice(line_work_left_);
  const bool ended = search_line(point, slice);
  spent_ += slice.spent();
  line_work_left_ -= slice.spent();
  if (!ended && line_work_left_ > 0) return false;
  if (options_.steer && stage_ == Stage::walking) proposal_ = search_->least_violated();
  stage_ = Stage::idle;
  return true;
}

bool LineSearchPump::search_line(std::span<const double> point, Budget& budget) {
  if (!search_) {
    search_.emplace(context_, options_.line);
    end_point_ = make_end_point(context_.problem, options_.end_point, context_.options.seed);
    direction_.resize(point.size());
  }
  if (stage_ == Stage::aiming) {
    if (!end_point_->aim(point, direction_, budget)) return false;
    search_->begin(point, direction_, budget);
    stage_ = Stage::walking;
  }
  return search_->walk(budget);
}

}  // namespace foothold::heuristics
