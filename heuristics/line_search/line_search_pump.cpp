#include <algorithm>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "line_search/end_point.hpp"
#include "line_search/line_search.hpp"
#include "pump/three_stage_pump.hpp"

namespace foothold::heuristics {
namespace {

struct LineSearchPumpOptions {
  EndPoint::Kind end_point = EndPoint::Kind::conic;
  LineOptions line = {};
  bool steer = false;
  bool last_line = true;
  double line_work = 2e8;
  double effort = 1;
  PumpOptions pump = {.rounding = PumpOptions::RoundingKind::propagation};
};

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

PumpOptions with_callers_parts(PumpOptions options, const Context& context) {
  options.custom = &context.options.pump;
  return options;
}

/// The pump, with an integer line search from each of its LP points (Boland and others 2014). It
/// goes on until the pump itself ends, whatever the lines find.
class LineSearchPump final : public Heuristic {
 public:
  LineSearchPump(const Context& context, const LineSearchPumpOptions& options)
      : context_(context),
        options_(options),
        pump_(context, with_callers_parts(options.pump, context),
              std::bind_front(&LineSearchPump::explore, this)) {}

  Progress run(Budget& budget) override {
    if (pump_.run(budget) == Progress::paused) return Progress::paused;
    const std::span<const double> solution = pump_.solution();
    if (!options_.last_line || solution.empty() || !search_) return Progress::finished;
    if (!std::exchange(has_begun_last_line_, true)) {
      const std::span<const double> optimum = context_.relaxation.simplex().values();
      std::ranges::transform(optimum, solution, direction_.begin(), std::minus<>());
      search_->begin(solution, direction_, budget);
      line_work_left_ = line_work();
      stage_ = Stage::walking;
    }
    return search_line(solution, budget) ? Progress::finished : Progress::paused;
  }

  [[nodiscard]] std::int64_t iterations() const override {
    return pump_.iterations() + (search_ ? search_->iterations() : 0);
  }

 private:
  enum class Stage : std::uint8_t { idle, aiming, walking };

  /// The pump's `Scout`.
  std::optional<std::span<const double>> explore(std::span<const double> point, Work pump_work,
                                                 Budget& budget) {
    constexpr std::span<const double> kNoProposal;
    if (stage_ == Stage::idle) {
      line_work_left_ = line_work();
      const auto excess = static_cast<double>(spent_ - line_work_left_);
      if (excess > options_.effort * static_cast<double>(pump_work)) return kNoProposal;
      stage_ = Stage::aiming;
    }
    if (!search_line(point, budget)) return std::nullopt;
    const bool has_walked = std::exchange(stage_, Stage::idle) == Stage::walking;
    return options_.steer && has_walked ? search_->least_violated() : kNoProposal;
  }

  [[nodiscard]] Work line_work() const {
    return std::max(static_cast<Work>(options_.line_work), context_.relaxation.work());
  }

  /// True once the line or its work has ended.
  bool search_line(std::span<const double> point, Budget& budget) {
    if (!search_) {
      search_.emplace(context_, options_.line);
      end_point_ = make_end_point(context_.problem, options_.end_point, context_.options.seed);
      direction_.resize(point.size());
    }
    Budget slice = budget.slice(line_work_left_);
    if (stage_ == Stage::aiming && end_point_->aim(point, direction_, slice)) {
      search_->begin(point, direction_, slice);
      stage_ = Stage::walking;
    }
    const bool ended = stage_ == Stage::walking && search_->walk(slice);
    spent_ += slice.spent();
    line_work_left_ -= slice.spent();
    return ended || line_work_left_ <= 0;
  }

  Context context_;
  LineSearchPumpOptions options_;
  ThreeStagePump pump_;
  std::unique_ptr<EndPoint> end_point_;
  std::optional<LineSearch> search_;
  std::vector<double> direction_;

  Stage stage_ = Stage::idle;
  Work line_work_left_ = 0;
  bool has_begun_last_line_ = false;
  Work spent_ = 0;  // On all lines.
};

}  // namespace

Recipe line_search_pump() {
  return recipe<LineSearchPump>(
      "line-search-pump",
      "The pump with all roundings of a line through each LP point (Boland and others 2014).",
      LineSearchPumpOptions{});
}

}  // namespace foothold::heuristics
