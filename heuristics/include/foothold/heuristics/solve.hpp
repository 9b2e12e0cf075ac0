#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "foothold/lp/budget.hpp"
#include "foothold/mip/model.hpp"

namespace foothold {

namespace heuristics {
struct Watcher;
}

/// A verified solution that is better than all before it. The views hold during the callback.
struct Incumbent {
  double objective = 0;  ///< In the model's own sense, constant included.
  std::span<const double> point;
  std::string_view source;  ///< The heuristic that found it, "presolve" or "start".
  int rank = kNone;         ///< With an `Options::exchange`, the rank that found it.
};

/// Sets one of the options that `list_heuristics` describes: {"reweighted-pump.penalty", "log"}.
struct Setting {
  std::string key;
  std::string value;
};

enum class LogLevel : std::uint8_t { progress, warning };

class Turn;  // See turn.hpp.

/// A search of your own. It takes turns with the others, and earns more by finding solutions.
struct CustomHeuristic {
  std::string name;  ///< Its `Incumbent::source`; `Options::heuristics` may name it too.
  /// Does a short step, and returns false if it wants no further turn. Calls never overlap, but may
  /// come from any thread and while another callback runs.
  std::function<bool(Turn&)> step;
};

/// Parts of your own for the five heuristics whose names end in "pump". An empty function leaves
/// each its own. With several threads, calls may overlap.
struct CustomPump {
  /// Turns the LP point x̄ into the next target x̃, in place. The point has the model's columns.
  /// Afterwards only the integer ones count, each as the nearest integer within its bounds.
  std::function<void(std::span<double> point)> rounding{};
  /// The slope φ′(t) of a penalty φ on a column's distance t ≥ 0 from its target, which becomes the
  /// column's weight in the next projection. It must be finite, at least 0, and positive at 0.
  std::function<double(double distance)> penalty_slope{};
};

/// lower ≤ entriesᵀx ≤ upper. Entries that repeat a column are added up, and a bound of size 1e20
/// or more is none.
struct LinearRow {
  std::vector<Entry> entries;
  double lower = -kInfinity;
  double upper = kInfinity;
};

/// Returns rows that the point violates; any others are kept for later. Calls never overlap, but
/// may come from any thread. An exception ends the solve and reaches its caller.
using RowCallback = std::function<std::vector<LinearRow>(std::span<const double> point)>;

/// One of several objectives, in the model's own sense. Those of one priority are added up by
/// weight, and the highest priority is optimized first.
struct Objective {
  std::vector<double> cost;  ///< One for each column.
  int priority = 0;
  double weight = 1;
  /// Later priorities may worsen its optimum z by max(absolute, relative·|z|).
  double absolute_tolerance = 0;
  double relative_tolerance = 0;
  double constant = 0;
};

/// The state of a solve, with values in the model's own sense.
struct SolveProgress {
  double seconds = 0;
  std::optional<double> objective;  ///< Of the incumbent.
  double bound = 0;
  double gap = kInfinity;  ///< As in `Result`.
  std::int64_t nodes = 0;
};

class Exchange;  // See exchange.hpp.

struct Options {
  /// A solution is optimal once |objective − bound| ≤ gap·|objective|, or ≤ `absolute_gap`.
  double gap = 1e-4;
  /// Stops after this many incumbents.
  std::int64_t solution_limit = std::numeric_limits<std::int64_t>::max();
  int threads = 1;  ///< At most this many. A number above 64 is cut to the cores.
  std::uint64_t seed = 0;
  /// Threads exchange what they find only at fixed points of their work, so that a run under a work
  /// limit gives the same incumbents every time. One thread always does.
  bool deterministic = false;
  int pool_size = 0;  ///< How many distinct solutions `Result::pool` may hold.
  bool presolve = true;
  std::vector<std::string> heuristics{};  ///< Only these run; if empty, the default strategy does.
  std::vector<Setting> settings{};        ///< Of two with the same key, the later holds.
  /// They join the default strategy. Unless `deterministic` is set, the time that they take counts
  /// as work, so that two runs differ.
  std::vector<CustomHeuristic> custom_heuristics{};
  /// Values for some or all columns. If they are a solution, it is the first incumbent; if not, the
  /// solver looks for one near them, and warns if it finds none.
  SparseVector start{};
  /// Joins this solve to others of the same model. Their timing then decides, so runs differ.
  Exchange* exchange = nullptr;

  /// Calls never overlap, and come in order. An exception from one ends the solve and reaches its
  /// caller. A slow one holds up only the thread that it runs on, unless `deterministic` is set.
  std::function<void(const Incumbent&)> on_incumbent{};
  std::function<void(LogLevel, std::string_view line)> on_log{};

  CustomPump pump{};

  double absolute_gap = 1e-6;
  /// Stops once a solution is at least this good.
  std::optional<double> target{};
  /// Worse solutions do not count. If there are only such, the status is `infeasible`.
  std::optional<double> cutoff{};
  /// Stops after this many nodes of the tree; 0 and 1 both mean its root.
  std::int64_t node_limit = std::numeric_limits<std::int64_t>::max();
  /// No solution violates a row or bound by more. A larger one than the default matters only to a
  /// model that has no exact solution.
  double feasibility_tolerance = 1e-6;
  /// The tree tries an LP value as an integer if it is this close. Solutions are always integral.
  double integrality_tolerance = 1e-6;
  /// One for each column, or empty. The tree branches among the fractional columns of the highest.
  std::vector<int> priorities{};
  /// Called after each new incumbent, up to ten times a second between the turns of the search, and
  /// at the end; one at a time with `on_incumbent` and `on_log`. It returns false to stop the
  /// solve.
  std::function<bool(const SolveProgress&)> on_progress{};

  /// Sees each candidate before it counts as a solution, and accepts it by returning no violated
  /// row. The rows become part of the model.
  RowCallback lazy_rows{};
  /// Lazy rows that are known beforehand, such as `Result::lazy_rows`. They hold as the model's own
  /// rows do, but enter an LP only once it violates them.
  std::vector<LinearRow> known_lazy_rows{};
  /// Sees fractional LP points of the tree. Its rows must hold for every solution.
  RowCallback cuts{};
  /// They replace the model's own objective.
  std::vector<Objective> objectives{};

  /// `on_log` also gets the model's size, a table of the progress and a summary.
  bool verbose = false;
  /// It gets a table of each heuristic's work and gains.
  bool work_table = false;

  /// No part of the interface: only foothold's own programs can make one.
  const heuristics::Watcher* watcher = nullptr;
};

/// A start that gives column j the value point[j].
[[nodiscard]] SparseVector start_at(std::span<const double> point);

/// When a call ends at the latest.
struct Limits {
  double seconds = kInfinity;
  Work work = kUnlimitedWork;
  const std::atomic<bool>* stop = nullptr;  ///< May be raised by any thread or a signal handler.

  /// For a Budget whose time starts now. Throws std::invalid_argument if a limit is negative.
  [[nodiscard]] Budget::Limits from_now() const;
};

enum class SolveStatus : std::uint8_t {
  optimal,     ///< Within the gap.
  feasible,    ///< A solution, with no proof.
  infeasible,  ///< Proved.
  unbounded,   ///< There are solutions of any quality.
  unknown,     ///< No solution and no proof.
};

/// "optimal", "feasible", and so on.
[[nodiscard]] std::string_view to_string(SolveStatus status);

/// Objective and bound are in the model's own sense, constant included.
struct Result {
  struct Solution {
    double objective = 0;
    std::vector<double> point;
  };

  SolveStatus status = SolveStatus::unknown;
  std::optional<double> objective;  ///< Of the last incumbent, if there was one.
  std::vector<double> point;        ///< That incumbent.
  double bound = 0;                 ///< No solution is better. It may be infinite.
  Work work = 0;
  std::int64_t iterations = 0;  ///< Simplex pivots.
  std::int64_t nodes = 0;       ///< Of the tree, without those of sub-MIPs.
  /// The best solutions that were found, the incumbent first. Any two differ in an integer column.
  std::vector<Solution> pool;

  /// |objective − bound| / |objective|: 0 if they are equal, and infinite without both.
  double gap = kInfinity;
  double seconds = 0;
  std::vector<LinearRow> lazy_rows{};      ///< The known ones and the callback's, each once.
  std::vector<double> objective_values{};  ///< Of `Options::objectives`, without their weights.

  /// Beside a lazy callback, the caller's cuts may be all that holds the continuous columns where
  /// they are. These are the cuts that have any, for the duals.
  std::vector<LinearRow> cuts{};

  /// These are empty until `add_duals` fills them; see duals.hpp.
  std::vector<double> duals{};
  std::vector<double> reduced_costs{};
  std::vector<double> activities{};
  lp::Basis basis{};
};

/// Looks for solutions until the heuristics end or the budget does. Throws std::invalid_argument,
/// naming the cause, if the model or the options are malformed.
[[nodiscard]] Result solve(const mip::Model& model, const Options& options, Budget& budget);
/// The same, with a budget of its own.
[[nodiscard]] Result solve(const mip::Model& model, const Options& options = {},
                           const Limits& limits = {});

/// Throws what `solve` would throw for these options, as far as that can be told without a model.
void validate(const Options& options);

struct OptionInfo {
  std::string key;
  std::string type;    ///< "switch", "integer", "number" or "choice".
  std::string values;  ///< What it accepts: "0 to 1", "log, hyperbolic".
  std::string default_value;
  std::string help;
};

struct HeuristicInfo {
  std::string name;
  std::string help;
  std::vector<OptionInfo> options;
};

[[nodiscard]] std::vector<HeuristicInfo> list_heuristics();

}  // namespace foothold
