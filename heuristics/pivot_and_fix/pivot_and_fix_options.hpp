#pragma once

#include <cstdint>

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

void declare(OptionTable& table, PivotAndFixOptions& options);

}  // namespace foothold::heuristics
