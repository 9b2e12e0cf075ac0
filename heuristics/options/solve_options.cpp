#include "options/solve_options.hpp"

#include <string>

#include "options/spelling.hpp"

namespace foothold::heuristics {

void declare(OptionTable& table, Limits& limits) {
  table.add_number("time-limit", limits.seconds, 0, kInfinity, "Stop after this many seconds.");
  table.add_count("work-limit", limits.work, 0, "Stop repeatably; a second is about 5e8 units.");
}

void declare(OptionTable& table, Options& options) {
  table.add_number("gap", options.gap, 0, kLargestFinite,
                   "The relative gap at which a solution is optimal.");
  table.add_number("abs-gap", options.absolute_gap, 0, kLargestFinite,
                   "The absolute gap at which a solution is optimal.");
  table.add_optional_number("target", options.target,
                            "Stop at a solution that is at least this good.");
  table.add_optional_number(
      "cutoff", options.cutoff,
      "Worse solutions do not count; without another, the status is infeasible.");
  table.add_count("node-limit", options.node_limit, 0, "Stop after this many nodes of the tree.");
  table.add_count("solution-limit", options.solution_limit, 1, "Stop after this many incumbents.");
  table.add_count("threads", options.threads, 1, "Use at most this many threads.");
  table.add_seed("seed", options.seed, "The seed of all random choices.");
  table.add_switch("deterministic", options.deterministic,
                   "Under a work limit, repeat exactly also on several threads.");
  table.add_count("pool", options.pool_size, 0, "Keep up to this many distinct solutions.");
  table.add_switch("presolve", options.presolve, "Simplify the model before the search.");
  table.add_number("feasibility-tolerance", options.feasibility_tolerance, 1e-10, 0.01,
                   "No solution violates a row by more; above 1e-6, only if none is exact.");
  table.add_number("integrality-tolerance", options.integrality_tolerance, 1e-9, 0.1,
                   "The tree tries an LP value as an integer if it is this close.");
  table.add_switch("verbose", options.verbose,
                   "Show the log, as the program does unless it is quiet.");
  table.add_switch("work-table", options.work_table,
                   "End the log with each heuristic's work and gains.");
  table.add_names("heuristic", options.heuristics, "Run only these, not the default strategy.");
}

std::vector<OptionInfo> list_solve_options() {
  OptionTable table({});
  Limits limits;
  Options options;
  declare(table, limits);
  declare(table, options);
  return table.top_level();
}

void set_solve_option(const Setting& setting, Options& options, Limits& limits) {
  const Setting own{std::string(own_name(setting.key)), setting.value};
  OptionTable table({&own, 1});
  declare(table, limits);
  declare(table, options);
  table.reject_unknown_keys();
}

}  // namespace foothold::heuristics
