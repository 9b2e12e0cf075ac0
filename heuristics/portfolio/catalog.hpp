#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "options/option_table.hpp"
#include "portfolio/plan.hpp"
#include "search/heuristic.hpp"
#include "tree/tree_options.hpp"

namespace foothold::heuristics {

/// All heuristics, configured by the caller's settings. A new one is added in the constructor.
class Catalog {
 public:
  /// Throws std::invalid_argument for an unknown key or a bad value. The custom heuristics must
  /// outlive the catalog.
  explicit Catalog(std::span<const Setting> settings, std::span<const CustomHeuristic> custom = {},
                   const CustomPump* pump = nullptr);

  [[nodiscard]] const std::vector<HeuristicInfo>& heuristics() const { return heuristics_; }
  /// The heuristic called `context.name`.
  [[nodiscard]] std::unique_ptr<Heuristic> make(const Context& context) const;
  /// They also steer the presolve that all heuristics share.
  [[nodiscard]] const mip::TreeOptions& tree_options() const { return tree_options_; }
  [[nodiscard]] const Plan& plan() const { return plan_; }

 private:
  /// Lists a heuristic with these defaults, and returns its options as the settings leave them.
  template <class Kind, class KindOptions>
  KindOptions add(OptionTable& table, std::string_view name, std::string_view help,
                  KindOptions options);
  void add_custom(OptionTable& table, const CustomHeuristic& custom);

  std::vector<HeuristicInfo> heuristics_;
  std::vector<HeuristicFactory> factories_;  // In the same order; the portfolio has none.
  mip::TreeOptions tree_options_;
  Plan plan_;
};

/// The catalog for these options. Throws std::invalid_argument if any of them is malformed.
Catalog checked_catalog(const Options& options);

}  // namespace foothold::heuristics
