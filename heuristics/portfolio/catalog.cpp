#include "portfolio/catalog.hpp"

#include <algorithm>
#include <array>
#include <memory>
#include <stdexcept>
#include <string>
#include <utility>

#include "portfolio/custom_search.hpp"
#include "portfolio/tree_search.hpp"
#include "pump/three_stage_pump.hpp"

// Declares and calls `Recipe function()`, so that a heuristic's file needs no header.
#define FOOTHOLD_RECIPE(function) \
  [] {                            \
    extern Recipe function();     \
    return function();            \
  }()

namespace foothold::heuristics {

using enum Bandit::Pace;
using enum Member::Needs;
using enum Member::Place;

/// Of two members that are due at once, the earlier one runs.
Catalog::Catalog(const Options& options) : table_(options.settings) {
  add(FOOTHOLD_RECIPE(polish), {.improving = 3, .opening = {.improving = 2}});
  add(FOOTHOLD_RECIPE(relaxation_member), {.place = first,
                                           .seeking = 4,
                                           .improving = 5,
                                           .pace = leading,
                                           .emphasis = {.primal = 0.5},
                                           .solves_relaxation = true});
  add(FOOTHOLD_RECIPE(first_order_member), {.needs = slow_relaxation,
                                            .place = last,
                                            .seeking = 1.2,
                                            .improving = 1.5,
                                            .pace = leading,
                                            .emphasis = {.primal = 2}});
  add_fixing_and_walks();
  add_pumps_and_roundings(&options.pump);
  add_branching();
  for (const CustomHeuristic& custom : options.custom_heuristics) add_custom(custom);
  declare_members();

  table_.reject_unknown_keys();
  for (const std::string& name : options.heuristics) {
    find_heuristic(heuristics(), name);
    if (std::ranges::count(options.heuristics, name) > 1) {
      throw std::invalid_argument("the heuristic '" + name + "' is named twice");
    }
    if (name == kPortfolio && options.heuristics.size() > 1) {
      throw std::invalid_argument("the portfolio cannot be combined with other heuristics");
    }
  }
}

void Catalog::add_fixing_and_walks() {
  add(FOOTHOLD_RECIPE(fix_and_propagate), {.seeking = 2,
                                           .improving = 0.4,
                                           .head_start = 8,
                                           .opening = {.seeking = 1, .improving = 1},
                                           .emphasis = {.lp_free = 4}});
  add(FOOTHOLD_RECIPE(jump));
  add(FOOTHOLD_RECIPE(tabu), {.seeking = 2,
                              .improving = 1.5,
                              .opening = {.seeking = 1, .improving = 1},
                              .emphasis = {.primal = 2, .lp_free = 4}});
  add(FOOTHOLD_RECIPE(dive), {.needs = relaxation,
                              .seeking = 3,
                              .improving = 1.5,
                              .head_start = 12,
                              .emphasis = {.proof = 3}});
  add(FOOTHOLD_RECIPE(lns), {.seeking = 1.5, .improving = 6, .emphasis = {.primal = 2}});
  add(FOOTHOLD_RECIPE(lp_and_fix));
  add(FOOTHOLD_RECIPE(rins));
}

void Catalog::add_pumps_and_roundings(const CustomPump* pump) {
  const PumpOptions propagating{.rounding = PumpOptions::RoundingKind::propagation, .custom = pump};
  add(recipe<ThreeStagePump>(
      "pump", "The feasibility pump in three stages (Bertacco, Fischetti and Lodi 2007).",
      PumpOptions{.custom = pump}));
  add(recipe<ThreeStagePump>(
      "objective-pump",
      "The pump with a fading share of the objective (Achterberg and Berthold 2007).",
      PumpOptions{.objective_share = 1, .custom = pump}));
  add(recipe<ThreeStagePump>(
      "propagation-pump",
      "The pump with propagation in its rounding (Fischetti and Salvagnin 2009).", propagating));
  add(recipe<ThreeStagePump>(
          "reweighted-pump",
          "The pump with weights from a concave penalty (De Santis, Lucidi and Rinaldi 2010).",
          PumpOptions{.penalty = PumpOptions::Penalty::log, .custom = pump}),
      {.needs = relaxation,
       .place = first,
       .seeking = 2,
       .improving = 0.1,
       .emphasis = {.papers = 8}});
  add(FOOTHOLD_RECIPE(line_search_pump),
      {.needs = relaxation, .place = last, .seeking = 1, .emphasis = {.primal = 2}});
  add(FOOTHOLD_RECIPE(randomized_rounding));
  add(FOOTHOLD_RECIPE(center_rounding));
}

void Catalog::add_branching() {
  const auto configure_tree = [this](OptionTable& table) {
    declare(table, tree_options_);
    return factory_of<TreeSearch>(tree_options_);
  };
  // Trees share no nodes, so most ranks leave the proof to others.
  add({"tree", "Branch-and-bound with cuts and propagation, which proves its answer.",
       configure_tree},
      {.needs = relaxation,
       .place = first,
       .seeking = 2,
       .improving = 3,
       .pace = steady,
       .emphasis = {.primal = 0.1, .lp_free = 0.25, .papers = 0.25, .proof = 3}});
  add(FOOTHOLD_RECIPE(pivot_and_fix), {.needs = relaxation,
                                       .place = last,
                                       .seeking = 0.2,
                                       .improving = 0.1,
                                       .emphasis = {.papers = 8}});
  add(FOOTHOLD_RECIPE(point_repair),
      {.needs = relaxation, .place = last, .seeking = 0.3, .emphasis = {.primal = 2, .papers = 8}});
  add(FOOTHOLD_RECIPE(brkga_heuristic),
      {.needs = relaxation, .place = last, .seeking = 0.1, .emphasis = {.papers = 8}});
  add(FOOTHOLD_RECIPE(local_branching),
      {.needs = relaxation, .place = last, .improving = 0.1, .emphasis = {.papers = 8}});
}

void Catalog::add_custom(const CustomHeuristic& custom) {
  constexpr std::array<std::string_view, 4> kOtherSources{kPortfolio, "start", "presolve", "pool"};
  const std::string& name = custom.name;
  if (name.empty()) throw std::invalid_argument("a custom heuristic needs a name");
  if (!custom.step) throw std::invalid_argument("the heuristic '" + name + "' has no step");
  if (std::ranges::count(kOtherSources, name) > 0 ||
      std::ranges::count(plan_, name, &Member::name) > 0 ||
      std::ranges::count(heuristics(), name, &HeuristicInfo::name) > 0) {
    throw std::invalid_argument("a custom heuristic cannot be called '" + name +
                                "'; the name is taken");
  }
  // On the one worker whose thread also runs the opening, so that its calls never overlap.
  add(custom_recipe(custom),
      {.place = last, .seeking = 2, .improving = 2, .opening = {.seeking = 2, .improving = 2}});
}

void Catalog::add(const Recipe& recipe, Member member) {
  const bool is_listed = !recipe.help.empty();
  if (is_listed) table_.begin_heuristic(recipe.name, recipe.help);
  member.name = recipe.name;
  member.make = recipe.configure(table_);
  if (is_listed) factories_.push_back(member.make);
  if (member.seeking + member.improving + member.opening.seeking + member.opening.improving > 0)
    plan_.push_back(std::move(member));
}

void Catalog::declare_members() {
  table_.begin_heuristic(kPortfolio,
                         "The default: a bandit shares the work among the members below.");
  for (Member& member : std::exchange(plan_, {})) {
    bool takes_part = true;
    if (!member.solves_relaxation) table_.add_switch(member.name, takes_part, "It takes part.");
    if (takes_part) plan_.push_back(std::move(member));
  }
}

std::unique_ptr<Heuristic> Catalog::make(const Context& context) const {
  return factories_[&find_heuristic(heuristics(), context.name) - heuristics().data()](context);
}

}  // namespace foothold::heuristics
