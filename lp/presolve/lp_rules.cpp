#include "presolve/lp_rules.hpp"

namespace foothold::presolving {

std::vector<Rule> lp_rules(bool with_dependent_rows) {
  std::vector<Rule> rules{
      {.name = "redundant-row", .on_row = redundant_row},
      {.name = "singleton-row", .on_row = singleton_row},
      {.name = "forcing-row", .on_row = forcing_row},
      {.name = "doubleton-equation", .on_row = doubleton_equation},
      {.name = "fixed-column", .on_column = fixed_column},
      {.name = "dual-fixing", .on_column = dual_fixing, .dual = true},
      {.name = "implied-free-column",
       .local_sweep = implied_free_column,
       .dual = true,
       .has_primal_part = true},
      {.name = "tight-row", .local_sweep = tight_row, .dual = true},
      {.name = "slack-column", .local_sweep = slack_column},
      {.name = "parallel-rows", .sweep = parallel_rows},
      {.name = "parallel-columns", .sweep = parallel_columns, .dual = true},
      {.name = "dominated-column", .sweep = dominated_column, .dual = true},
  };
  if (with_dependent_rows)
    rules.push_back({.name = "dependent-rows", .sweep = dependent_rows, .most_sweeps = 1});
  return rules;
}

}  // namespace foothold::presolving
