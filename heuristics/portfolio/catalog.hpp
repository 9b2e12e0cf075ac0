#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "options/option_table.hpp"
#include "portfolio/plan.hpp"
#include "search/heuristic.hpp"
#include "tree/node/tree_options.hpp"

namespace foothold::heuristics {

/// The default strategy's own name in the catalog.
inline constexpr std::string_view kPortfolio = "portfolio";

/// All heuristics, configured by the caller's settings, and their shares in the default strategy.
class Catalog {
 public:
  /// Throws std::invalid_argument for an unknown heuristic or key, or a bad value. The options must
  /// outlive the catalog.
  explicit Catalog(const Options& options);

  [[nodiscard]] const std::vector<HeuristicInfo>& heuristics() const { return table_.heuristics(); }
  /// The listed heuristic called `context.name`.
  [[nodiscard]] std::unique_ptr<Heuristic> make(const Context& context) const;
  /// They also steer the presolve that all heuristics share.
  [[nodiscard]] const mip::TreeOptions& tree_options() const { return tree_options_; }
  /// The members of the default strategy, without those that are switched off.
  [[nodiscard]] std::span<const Member> plan() const { return plan_; }

 private:
  /// Without a share, it runs only when the caller names it.
  void add(const Recipe& recipe, Member member = {});
  void add_fixing_and_walks();
  void add_pumps_and_roundings(const CustomPump* pump);
  void add_branching();
  void add_custom(const CustomHeuristic& custom);
  void declare_members();

  OptionTable table_;
  std::vector<HeuristicFactory> factories_;  // In the table's order; the portfolio has none.
  mip::TreeOptions tree_options_;
  std::vector<Member> plan_;
};

}  // namespace foothold::heuristics
