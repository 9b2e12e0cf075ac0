#include "portfolio/catalog.hpp"

#include <memory>

#include "portfolio/tree_search.hpp"
#include "pump/three_stage_pump.hpp"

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

Catalog::Catalog(std::span<const Setting> settings) {
  OptionTable table(settings);
  add<ThreeStagePump>(table, "pump",
                      "The feasibility pump in three stages (Bertacco, Fischetti and Lodi 2007).",
                      PumpOptions{});
  add<ThreeStagePump>(
      table, "objective-pump",
      "The pump with a fading share of the objective (Achterberg and Berthold 2007).",
      PumpOptions{.objective_share = 1});
  add<ThreeStagePump>(table, "propagation-pump",
                      "The pump with propagation in its rounding (Fischetti and Salvagnin 2009).",
                      PumpOptions{.rounding = PumpOptions::RoundingKind::propagation});
  add<ThreeStagePump>(
      table, "reweighted-pump",
      "The pump with weights from a concave penalty (De Santis, Lucidi and Rinaldi 2010).",
      PumpOptions{.penalty = PumpOptions::Penalty::log});
  tree_options_ = add<TreeSearch>(
      table, "tree", "Branch-and-bound with cuts and propagation, which proves its answer.",
      mip::TreeOptions{});

  table.reject_unknown_keys();
  heuristics_ = table.heuristics();
}

std::unique_ptr<Heuristic> Catalog::make(const Context& context) const {
  return factories_[&find_heuristic(heuristics_, context.name) - heuristics_.data()](context);
}

}  // namespace foothold::heuristics
