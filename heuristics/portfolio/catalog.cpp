#include "portfolio/catalog.hpp"

#include <algorithm>
#include <memory>
#include <stdexcept>
#include <string>

#include "brkga/brkga.hpp"
#include "diving/dive.hpp"
#include "diving/fix_and_propagate.hpp"
#include "line_search/line_search_pump.hpp"
#include "local_branching/local_branching.hpp"
#include "local_branching/point_repair.hpp"
#include "local_search/local_search.hpp"
#include "neighborhoods/lns.hpp"
#include "neighborhoods/vertex_fixing.hpp"
#include "options/text.hpp"
#include "pivot_and_fix/pivot_and_fix.hpp"
#include "portfolio/custom_search.hpp"
#include "portfolio/tree_search.hpp"
#include "pump/after_pump.hpp"
#include "pump/three_stage_pump.hpp"
#include "rounding/center_rounding.hpp"
#include "rounding/randomized_rounding.hpp"

namespace foothold::heuristics {

template <class Kind, class KindOptions>
KindOptions Catalog::add(OptionTable& table, std::string_view name, std::string_view help,
                         KindOptions options) {
  table.begin_heuristic(name, help);
  declare(table, options);
  factories_.emplace_back([options](const Context& context) -> std::unique_ptr<Heuristic> {
    return std::make_unique<Kind>(context, options);
  });
  return options;
}

void Catalog::add_custom(OptionTable& table, const CustomHeuristic& custom) {
  validate_custom(custom, table.heuristics());
  table.begin_heuristic(custom.name, "The caller's own.");
  factories_.push_back(custom_factory(custom));
  plan_.opening.push_back(custom_member(custom));
  plan_.main.push_back(custom_member(custom));
}

Catalog::Catalog(std::span<const Setting> settings, std::span<const CustomHeuristic> custom,
                 const CustomPump* pump) {
  OptionTable table(settings);
  add<ThreeStagePump>(table, "pump",
                      "The feasibility pump in three stages (Bertacco, Fischetti and Lodi 2007).",
                      PumpOptions{.custom = pump});
  add<ThreeStagePump>(
      table, "objective-pump",
      "The pump with a fading share of the objective (Achterberg and Berthold 2007).",
      PumpOptions{.objective_share = 1, .custom = pump});
  add<ThreeStagePump>(
      table, "propagation-pump",
      "The pump with propagation in its rounding (Fischetti and Salvagnin 2009).",
      PumpOptions{.rounding = PumpOptions::RoundingKind::propagation, .custom = pump});
  add<ThreeStagePump>(
      table, "reweighted-pump",
      "The pump with weights from a concave penalty (De Santis, Lucidi and Rinaldi 2010).",
      PumpOptions{.penalty = PumpOptions::Penalty::log, .custom = pump});
  add<LineSearchPump>(
      table, "line-search-pump",
      "The pump with all roundings of a line through each LP point (Boland and others 2014).",
      LineSearchPumpOptions{
          .pump = {.rounding = PumpOptions::RoundingKind::propagation, .custom = pump}});
  add<RandomizedRounding>(table, "randomized-rounding",
                          "Rounds random points between vertices of the relaxation.",
                          RandomizedRoundingOptions{});
  add<CenterRounding>(
      table, "center-rounding",
      "Rounds towards the analytic centre, and recentres (Naoum-Sawaya and Elhedhli 2011).",
      CenterRoundingOptions{});
  add<PivotAndFix>(
      table, "pivot-and-fix",
      "Sub-MIPs at nearly integral vertices (Namazifar, Lougee-Heimer and Forrest 2009).",
      PivotAndFixOptions{});
  add<VertexFixing>(table, "lp-and-fix",
                    "Sub-MIPs on the integers that an LP vertex leaves fractional.",
                    VertexFixingOptions{});
  add<WithFirstSolution<VertexFixing>>(
      table, "rins",
      "Sub-MIPs where incumbent and relaxation differ (Danna, Rothberg and Le Pape 2005).",
      VertexFixingOptions{.keeps_incumbent = true});
  add<PointRepair>(table, "repair",
                   "Local branching from an infeasible point (Fischetti and Lodi 2008).",
                   PointRepairOptions{});
  add<WithFirstSolution<LocalBranching>>(
      table, "local-branching",
      "Searches the points within a few flips of a solution (Fischetti and Lodi 2003).",
      SchemeOptions{});
  add<Brkga>(table, "brkga",
             "A genetic algorithm that decodes with the pump (Andrade, Ahmed, Nemhauser and Shao "
             "2017).",
             BrkgaOptions{});
  add<FeasibilityJump>(table, "jump",
                       "Feasibility Jump, without an LP (Luteberget and Sartor 2023).",
                       JumpOptions{});
  add<TabuSearch>(table, "tabu",
                  "A tabu search on weighted rows with compound moves, without an LP.",
                  TabuOptions{});
  add<FixAndPropagate>(table, "fix-and-propagate",
                       "Fixes integers with propagation, repair and conflict learning.",
                       FixAndPropagateOptions{});
  add<Dive>(table, "dive", "Rounds columns and solves the LP again, by several rules.",
            DiveOptions{});
  add<WithFirstSolution<Lns>>(table, "lns", "Sub-MIPs in neighbourhoods of adaptive kind and size.",
                              LnsOptions{});
  tree_options_ = add<TreeSearch>(
      table, "tree", "Branch-and-bound with cuts and propagation, which proves its answer.",
      mip::TreeOptions{});
  for (const CustomHeuristic& heuristic : custom) add_custom(table, heuristic);
  table.begin_heuristic(kPortfolio,
                        "The default: a bandit shares the work among the members below.");
  declare(table, plan_);

  table.reject_unknown_keys();
  heuristics_ = table.heuristics();
}

std::unique_ptr<Heuristic> Catalog::make(const Context& context) const {
  return factories_[&find_heuristic(heuristics_, context.name) - heuristics_.data()](context);
}

Catalog checked_catalog(const Options& options) {
  if (!(options.gap >= 0 && options.gap < kInfinity)) {
    throw std::invalid_argument("the gap must be finite and at least 0, not " +
                                to_text(options.gap));
  }
  if (options.solution_limit < 1)
    throw std::invalid_argument("the solution limit must be at least 1");
  if (options.threads < 1) throw std::invalid_argument("there must be at least 1 thread");
  if (options.pool_size < 0) throw std::invalid_argument("the pool size must be at least 0");
  Catalog catalog(options.settings, options.custom_heuristics, &options.pump);
  for (const std::string& name : options.heuristics) {
    find_heuristic(catalog.heuristics(), name);
    if (std::count(options.heuristics.begin(), options.heuristics.end(), name) > 1) {
      throw std::invalid_argument("the heuristic '" + name + "' is named twice");
    }
    if (name == kPortfolio && options.heuristics.size() > 1) {
      throw std::invalid_argument("the portfolio cannot be combined with other heuristics");
    }
  }
  return catalog;
}

}  // namespace foothold::heuristics
