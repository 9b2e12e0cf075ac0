#pragma once

#include <cstdint>

#include "options/option_table.hpp"

namespace foothold::heuristics {

/// The defaults are those of sections 4.3 and 5.1 of the paper, but where docs/brkga.md says why
/// not.
struct BrkgaOptions {
  enum class Fitness : std::uint8_t { fractional_count, fractionality, distance };
  enum class RowFilter : std::uint8_t { all, duals, duals_and_slacks };
  enum class FixingType : std::uint8_t { automatic, zeros, ones, disagreements };

  Index population = 100;
  Index first_population = 10;
  double generation_work = 2.5e8;
  double elite_share = 0.3;
  double mutant_share = 0.1;
  double inheritance = 0.9;
  Index relaxations = 1;
  Fitness fitness = Fitness::fractional_count;
  int generations = 1'000'000'000;
  int patience = 1000;
  double effort_growth = 1.5;

  int decoder_patience = 10;
  double decode_work = 3e7;
  int projection_pivots = 300;
  bool perturbation = true;
  Index flips = 10;
  double restart_noise = 0.5;
  double objective_share = 0;

  bool local_search = true;
  double search_threshold = 0.15;
  double discrepancy = 0;
  int unfixing_levels = 1;
  double unfixing_growth = 2;
  RowFilter row_filter = RowFilter::all;
  bool no_good_cuts = true;
  double search_work = 2.5e8;
  double early_search = 2.5e8;

  int fixing_period = 5;
  FixingType fixing_type = FixingType::automatic;
  double fixing_share = 0.1;
  double fixing_rate = 0.05;
  double fixing_work = 1.5e8;
};

/// Declares all options, with their present values as the defaults.
void declare(OptionTable& table, BrkgaOptions& options);

}  // namespace foothold::heuristics
