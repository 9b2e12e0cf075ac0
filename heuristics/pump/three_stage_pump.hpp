#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "model/exact_point.hpp"
#include "pump/pump.hpp"
#include "pump/pump_options.hpp"
#include "search/staged_heuristic.hpp"
#include "tree/sub_mip.hpp"

namespace foothold::heuristics {

/// Searches around each LP point x̄ before the pump rounds it. Its work does not count against the
/// stages, so the pump's path is the same as without it, unless it makes a proposal.
///
/// `pump_work` is what all rounds so far have cost. It returns a point to round in place of x̄,
/// which may be empty; or nothing if the budget ended first, and the next call then has the same
/// point.
using Scout = std::function<std::optional<std::span<const double>>(std::span<const double> point,
                                                                   Work pump_work, Budget& budget)>;

/// The pump for general MIPs (Bertacco, Fischetti and Lodi 2007). Stage 1 pumps the binaries,
/// stage 2 all integers, and stage 3 runs branch-and-bound on the distance to the best target.
/// It ends at its first solution, whose continuous columns then get their best values.
class ThreeStagePump final : public StagedHeuristic<ThreeStagePump> {
 public:
  ThreeStagePump(const Context& context, const PumpOptions& options, Scout scout = {});

  [[nodiscard]] std::int64_t iterations() const override;

  /// The x̄ that came nearest to its target in the last stage. Empty if no stage began.
  [[nodiscard]] std::span<const double> best_point() const { return best_point_; }
  /// The one at which it ended, or empty.
  [[nodiscard]] std::span<const double> solution() const { return solution_; }

 private:
  enum class Pumped : std::uint8_t { binaries, integers };  // In stages 1 and 2.

  void begin(lp::Status status, Budget& budget) override;
  void begin_without_vertex(Budget& /*budget*/) override { go_to(&ThreeStagePump::enumerate); }
  void begin_pumping(Pumped pumped);
  void pump_once(Budget& budget);
  void end_pumping(std::string_view reason);
  void enumerate(Budget& budget);
  void begin_enumeration(Budget& budget);
  void complete(Budget& budget);
  bool accept(std::span<const double> point, Budget& budget);
  [[nodiscard]] bool leaves_integers_out() const {
    return pumped_ == Pumped::binaries && binaries_.size() < integers_.size();
  }

  PumpOptions options_;
  const mip::Model& model_;
  std::vector<Column> binaries_;  // The integers with two values.
  std::vector<Column> integers_;  // Those with two or more.

  Pumped pumped_ = Pumped::binaries;
  std::optional<Pump> pump_;
  Scout scout_;
  bool scout_is_due_ = true;
  int rounds_ = 0;
  Work pump_work_ = 0;
  Work stage_work_left_ = 0;
  double best_distance_ = kInfinity;
  std::vector<double> best_point_;

  mip::SubMip search_;
  mip::PointCompleter completer_;
  std::vector<double> solution_;
};

}  // namespace foothold::heuristics
