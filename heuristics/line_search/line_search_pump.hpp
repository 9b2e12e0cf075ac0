#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "line_search/end_point.hpp"
#include "line_search/line_search.hpp"
#include "pump/scout.hpp"
#include "pump/three_stage_pump.hpp"

namespace foothold::heuristics {

struct LineSearchPumpOptions {
  EndPoint::Kind end_point = EndPoint::Kind::conic;
  LineOptions line = {};
  bool steer = false;
  bool last_line = true;
  double line_work = 2e8;
  double effort = 1;
  PumpOptions pump = {.rounding = PumpOptions::RoundingKind::propagation};
};

void declare(OptionTable& table, LineSearchPumpOptions& options);

/// The pump, with an integer line search from each of its LP points (Boland and others 2014). It
/// goes on until the pump itself ends, whatever the lines find.
class LineSearchPump final : public Heuristic, private Scout {
 public:
  LineSearchPump(const Context& context, const LineSearchPumpOptions& options)
      : context_(context), options_(options), pump_(context, options.pump, this) {}

  Progress run(Budget& budget) override;
  [[nodiscard]] std::int64_t iterations() const override {
    return pump_.iterations() + (search_ ? search_->iterations() : 0);
  }

 private:
  enum class Stage : std::uint8_t { idle, aiming, walking };

  bool explore(std::span<const double> point, Work pump_work, Budget& budget) override;
  [[nodiscard]] std::span<const double> proposal() const override { return proposal_; }
  [[nodiscard]] Work line_work() const;
  bool search_line(std::span<const double> point, Budget& budget);

  Context context_;
  LineSearchPumpOptions options_;
  ThreeStagePump pump_;
  std::unique_ptr<EndPoint> end_point_;
  std::optional<LineSearch> search_;
  std::vector<double> direction_;
  std::span<const double> proposal_;

  Stage stage_ = Stage::idle;
  Work line_work_left_ = 0;
  bool has_begun_last_line_ = false;
  Work spent_ = 0;  // On all lines.
};

}  // namespace foothold::heuristics
