#pragma once

#include <cstdint>

#include "neighborhoods/neighborhood_search.hpp"
#include "options/option_table.hpp"

namespace foothold::heuristics {

/// `declare` explains each.
struct PivotAndFixOptions {
  enum class Freeing : std::uint8_t { incumbent, relaxation, random };

  double tilt = 0.5;
  double threshold_share = 0.1;
  Index threshold_floor = 100;
  double threshold_cap = 0.65;
  std::int64_t nodes = 1000;
  bool adaptive = true;
  int streak = 3;
  Freeing freeing = Freeing::incumbent;
  bool objective_row = true;
  bool return_to_optimum = true;
  double stride = 0.05;
  int barren_pivots = 500;
  int patience = 1000;
};

inline void declare(OptionTable& table, PivotAndFixOptions& options) {
  table.add_number("tilt", options.tilt, 0, 10,
                   "Each coefficient of the drawn row changes by up to this share of itself.");
  table.add_number("threshold-share", options.threshold_share, 0, 1,
                   "The first threshold on fractional integers, as a share of all integers.");
  table.add_integer("threshold-floor", options.threshold_floor, 1, kLargestCount,
                    "The first threshold is at least this, if the cap allows.");
  table.add_number("threshold-cap", options.threshold_cap, 0, 1,
                   "The threshold never exceeds this share of all integers.");
  table.add_integer("nodes", options.nodes, 1, NeighborhoodSearch::kMostNodes,
                    "The first node limit of a sub-MIP.");
  table.add_switch("adaptive", options.adaptive, "Adapt the threshold and the node limit.");
  table.add_integer("streak", options.streak, 1, kLargestCount,
                    "They adapt after this many sub-MIPs in a row that call for the same change.");
  table.add_choice("freeing", options.freeing, {"incumbent", "relaxation", "random"},
                   "Which whole integers stay free: those that differ from the incumbent or the "
                   "relaxation's optimum, only the latter, or any.");
  table.add_switch("objective-row", options.objective_row,
                   "Walk only among points that beat the incumbent.");
  table.add_switch("return-to-optimum", options.return_to_optimum,
                   "When the objective row moves, walk on from the relaxation's optimum.");
  table.add_number("stride", options.stride, 0, 100,
                   "After a sub-MIP without a gain, pass all vertices for this share of its work.");
  table.add_integer("barren-pivots", options.barren_pivots, 1, kLargestCount,
                    "Give an LP up after this many pivots without a promising vertex.");
  table.add_integer("patience", options.patience, 1, kLargestCount,
                    "Stop after giving up this many times in a row.");
}

}  // namespace foothold::heuristics
