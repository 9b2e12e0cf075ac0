#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "model/exact_point.hpp"
#include "pump/pump.hpp"
#include "pump/pump_options.hpp"
#include "pump/scout.hpp"
#include "search/heuristic.hpp"
#include "tree/sub_mip.hpp"

namespace foothold::heuristics {

/// The pump for general MIPs (Bertacco, Fischetti and Lodi 2007). Stage 1 pumps the binaries,
/// stage 2 all integers, and stage 3 runs branch-and-bound on the distance to the best target.
/// It ends at its first solution, whose continuous columns then get their best values.
class ThreeStagePump final : public Heuristic {
 public:
  /// The scout, if there is one, must outlive this.
  ThreeStagePump(const Context& context, const PumpOptions& options, Scout* scout = nullptr);

  Progress run(Budget& budget) override;
  [[nodiscard]] std::int64_t iterations() const override;

  /// The x̄ that came nearest to its target in the last stage. Empty if no stage began.
  [[nodiscard]] std::span<const double> best_point() const { return best_point_; }
  /// The one at which it ended, or empty.
  [[nodiscard]] std::span<const double> solution() const { return solution_; }

 private:
  enum class Stage : std::uint8_t { relaxation, binaries, integers, enumeration, completion, done };

  void solve_relaxation(Budget& budget);
  [[nodiscard]] std::vector<double> first_point() const;
  void begin_pumping(Stage stage);
  void pump_once(Budget& budget);
  void end_pumping(std::string_view reason);
  void enumerate(Budget& budget);
  void begin_enumeration(Budget& budget);
  void complete(Budget& budget);
  bool accept(std::span<const double> point, Budget& budget);

  Context context_;
  PumpOptions options_;
  const mip::Model& model_;
  std::vector<Column> binaries_;  // The integers with two values.
  std::vector<Column> integers_;  // Those with two or more.

  Stage stage_ = Stage::relaxation;
  std::optional<Pump> pump_;
  Scout* scout_;
  bool scout_is_due_ = true;
  int rounds_ = 0;
  Work pump_work_ = 0;
  Work stage_work_left_ = 0;
  double best_distance_ = kInfinity;
  std::vector<double> best_point_;  // The x̄ that came nearest to its target.

  mip::SubMip search_;
  mip::PointCompleter completer_;
  std::vector<double> solution_;
};

}  // namespace foothold::heuristics
