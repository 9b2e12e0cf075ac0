#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "cli/arguments/usage_error.hpp"
#include "foothold/heuristics/repair.hpp"
#include "foothold/heuristics/solve.hpp"
#include "foothold/lp/simplex.hpp"

namespace foothold::cli {

enum class Command : std::uint8_t { solve, explain, repair, check, convert, list, pivots, center };

/// The command line. Each command uses some of the fields.
struct Arguments {
  Command command = Command::solve;
  std::string model;
  std::optional<mip::Sense> sense;
  std::optional<std::string> solution;  ///< Read by `check`, written by the others.
  std::optional<std::string> start;
  std::optional<std::string> pool_dir;
  std::optional<std::string> report;
  std::optional<std::string> converted;  ///< The model file that `convert` writes.
  std::optional<std::string> read_basis;
  std::optional<std::string> write_basis;
  std::optional<std::string> priorities;
  std::optional<std::string> duals;

  std::vector<std::string> keep;  ///< Patterns for the names of rows.
  bool keep_bounds = false;
  std::optional<std::string> weights;
  std::vector<std::pair<std::string, double>> pattern_weights;  ///< They override the file's.
  RepairMeasure measure = RepairMeasure::count;

  Limits limits;                             ///< The time counts from the program's start.
  std::optional<std::int64_t> memory_limit;  ///< In units of 2²⁰ bytes.
  Options search;  ///< Its threads, seed and presolve switch also serve the other commands.
  bool takes_all_threads =
      false;  ///< Counting them reads several files, so it waits until the end.
  bool relax = false;
  std::optional<lp::Method> lp_method;
  lp::Pricing pricing = lp::Pricing::automatic;
  bool perturb = false;
  bool walk = false;  ///< `pivots` shows those of Pivot-and-Fix.

  bool json = false;
  bool quiet = false;
};

/// Returns nothing once it has printed the help or the version. Throws UsageError.
[[nodiscard]] std::optional<Arguments> parse_arguments(int count, const char* const* words);

}  // namespace foothold::cli
