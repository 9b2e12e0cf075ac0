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
inline void declare(OptionTable& table, BrkgaOptions& options) {
  constexpr std::int64_t kLargestPopulation = 100'000;
  table.add_integer("population", options.population, 2, kLargestPopulation,
                    "The most individuals.");
  table.add_integer("first-population", options.first_population, 2, kLargestPopulation,
                    "The most individuals of the first generation.");
  table.add_number("generation-work", options.generation_work, 0, 1e18,
                   "The population grows as long as its decodes take fewer work units than this.");
  table.add_number("elite-share", options.elite_share, 0, 1,
                   "The share that survives a generation; at least one does, and never all.");
  table.add_number("mutant-share", options.mutant_share, 0, 1,
                   "The share that is drawn at random in each generation.");
  table.add_number("inheritance", options.inheritance, 0, 1,
                   "The chance that a key comes from the elite parent.");
  table.add_integer("relaxations", options.relaxations, 0, kLargestCount,
                    "Both branches of this many fractional columns seed the first generation.");
  table.add_choice("fitness", options.fitness, {"fractional-count", "fractionality", "distance"},
                   "What ranks the individuals.");
  table.add_integer("generations", options.generations, 1, kLargestCount, "The most generations.");
  table.add_integer("patience", options.patience, 1, kLargestCount,
                    "Stop after this many generations without a fitter individual.");
  table.add_number("effort-growth", options.effort_growth, 1, 10,
                   "Each generation multiplies the limits of decodes and local searches by this.");

  table.add_integer("decoder-patience", options.decoder_patience, 1, kLargestCount,
                    "A decode ends after this many rounds without a smaller distance.");
  table.add_number("decode-work", options.decode_work, 0, 1e18,
                   "It also ends after this many work units; more if the relaxation was costly.");
  table.add_integer("projection-pivots", options.projection_pivots, 1, kLargestCount,
                    "A projection ends after this many pivots; more if the relaxation took more.");
  table.add_switch("perturbation", options.perturbation,
                   "Perturb when the pump cycles; otherwise the decode ends there.");
  table.add_integer("flips", options.flips, 0, kLargestCount, "As for the pump.");
  table.add_number("restart-noise", options.restart_noise, 0, 1, "As for the pump.");
  table.add_number("objective-share", options.objective_share, 0, 1, "As for the pump.");

  table.add_switch("local-search", options.local_search,
                   "Search the sub-MIP in which the elite's common values are fixed.");
  table.add_number("search-threshold", options.search_threshold, 0, 1,
                   "Do so when at most this share of the fittest's integers is fractional.");
  table.add_number("discrepancy", options.discrepancy, 0, 1,
                   "The share of the elite that may disagree with a fixed value.");
  table.add_integer(
      "unfixing-levels", options.unfixing_levels, 0, kLargestCount,
      "If that is infeasible, free the columns up to this many rows from a free one.");
  table.add_number("unfixing-growth", options.unfixing_growth, 1, 1e9,
                   "Free them in steps that multiply the free integers by this, while infeasible.");
  table.add_choice("row-filter", options.row_filter, {"all", "duals", "duals-and-slacks"},
                   "The rows that unfixing follows: any, with a nonzero dual, or also tight.");
  table.add_switch("no-good-cuts", options.no_good_cuts,
                   "Cut fixings that were proved infeasible out of later searches.");
  table.add_number("search-work", options.search_work, 0, 1e18,
                   "Work units for each tree of the local search.");
  table.add_number("early-search", options.early_search, 0, 1e18,
                   "Search within the first generation too, after this much work and whenever "
                   "that has doubled; 0 for never.");
  table.add_integer("fixing-period", options.fixing_period, 0, kLargestCount,
                    "Generations between fixing phases; 0 for none.");
  table.add_choice("fixing-type", options.fixing_type,
                   {"automatic", "zeros", "ones", "disagreements"},
                   "Fix first the columns on which the elite has most of these.");
  table.add_number("fixing-share", options.fixing_share, 0, 1,
                   "The share of the integers that the first fixing phase fixes.");
  table.add_number("fixing-rate", options.fixing_rate, 0, 1,
                   "That share grows by this part after a success, and shrinks after a failure.");
  table.add_number("fixing-work", options.fixing_work, 0, 1e18,
                   "Work units for the tree after a fixing phase.");
}

}  // namespace foothold::heuristics
