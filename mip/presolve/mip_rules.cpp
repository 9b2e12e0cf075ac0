#include "presolve/mip_rules.hpp"

#include <algorithm>

#include "presolve/lp_rules.hpp"

namespace foothold::presolving {
namespace {

void add_thorough_rules(const mip::PresolveOptions& options, mip::Inequalities* implications,
                        std::vector<Rule>& rules) {
  const auto probe = [implications, counts = std::vector<int>()](const Problem& problem,
                                                                 Reducer& reducer) mutable {
    counts.resize(problem.column_count(), 0);
    probing(problem, counts, implications, reducer);
  };
  const auto solve_parts = [&options](const Problem& problem, Reducer& reducer) {
    if (options.solve_exactly) components(problem, options.solve_exactly, reducer);
  };
  rules.insert(
      rules.end(),
      {{.name = "implied-integer", .sweep = implied_integer, .dual = true, .has_primal_part = true},
       {.name = "continuous-bounds", .sweep = continuous_bounds, .most_sweeps = 4},
       {.name = "clique-merging", .sweep = clique_merging, .most_sweeps = 3},
       {.name = "dominated-binary", .sweep = dominated_binary, .most_sweeps = 5, .dual = true},
       {.name = "probing", .sweep = probe, .most_sweeps = 4},
       {.name = "components", .sweep = solve_parts, .most_sweeps = 2, .dual = true}});
}

}  // namespace

std::vector<Rule> mip_rules(const mip::PresolveOptions& options, mip::Inequalities* implications) {
  std::vector<Rule> rules = lp_rules(!options.light);
  rules.insert(rules.end(),
               {{.name = "integer-bounds", .on_row = integer_bounds},
                {.name = "coefficient-tightening", .on_row = coefficient_tightening},
                {.name = "integer-row", .on_row = integer_row},
                {.name = "sufficient-bound", .local_sweep = sufficient_bound, .dual = true}});
  if (options.light) {
    for (Rule& rule : rules) rule.most_sweeps = 2;
  } else {
    add_thorough_rules(options, implications, rules);
  }
  std::erase_if(rules, [&](const Rule& rule) {
    return std::ranges::count(options.disabled_rules, rule.name) > 0;
  });
  return rules;
}

}  // namespace foothold::presolving
