#pragma once

#include <functional>
#include <span>
#include <string_view>
#include <variant>

#include "foothold/heuristics/solve.hpp"
#include "foothold/lp/simplex.hpp"

/// What a Watcher is told. Views hold during the call. Watching spends no work and draws
/// no random number, so it leaves the search as it is.
namespace foothold::heuristics {

/// The calling thread works for this source until its next `TurnEnded`. Turns do not nest.
struct TurnBegan {
  std::string_view source;
};
struct TurnEnded {
  Work work;
};

/// The calling thread has improved its pool. `on_incumbent` may hear of it on another, or never.
struct IncumbentFound {
  double objective;
  std::string_view source;
};

/// Finite, and in the model's own sense. With several threads, a weaker one may come later.
struct BoundProved {
  double bound;
};

struct PumpRound {
  std::string_view source;
  int stage;        ///< 1 pumps the binaries, 2 all integers.
  double distance;  ///< From the projection to its target; 0 for a solution.
  bool flipped;     ///< The target was the same as the last.
  bool restarted;
};

/// BRKGA has decoded one more individual.
struct GenerationGrew {
  int generation;
  std::span<const double> fitness;  ///< Of the elite and all decoded so far; infinite if it failed.
};

/// Pivot-and-Fix stands on a vertex. The simplex holds the problem with the tilted costs, and the
/// objective row after all others. The pivots of a stride are not told.
struct VertexReached {
  const lp::Simplex& simplex;
  const lp::Pivot& pivot;  ///< At the first vertex, only its iteration and point are set.
};
/// It searches around that vertex.
struct SubMipBegan {
  Index fractional;
  Index free;  ///< The integers that are not fixed.
  Index fixed;
};
struct SubMipEnded {
  bool improved;
  bool exhausted;  ///< It ended before its node limit.
};

/// This step has wrongly ruled out `Watcher::known_optimum`.
struct OptimumLost {
  std::string_view step;
};

struct Event {
  std::variant<TurnBegan, TurnEnded, IncumbentFound, BoundProved, PumpRound, GenerationGrew,
               VertexReached, SubMipBegan, SubMipEnded, OptimumLost>
      what;
};

/// Feeds the status line and the reports. Calls from several threads overlap, under no lock.
struct Watcher {
  std::function<void(const Event&)> see;
  /// For debugging: a solution of the caller's model. Presolve, the trees and every bound that
  /// reaches the pool are checked against it for as long as it beats the incumbent.
  std::span<const double> known_optimum = {};
};

[[nodiscard]] inline std::span<const double> known_optimum(const Options& options) {
  return options.watcher != nullptr ? options.watcher->known_optimum : std::span<const double>();
}

template <class What>
void notify(const Options& options, const What& what) {
  if (options.watcher != nullptr) options.watcher->see(Event{what});
}

/// Runs the task as one turn of `source`, and returns what it took from the budget.
template <class Task>
Work watched_turn(const Options& options, std::string_view source, const Budget& budget,
                  Task task) {
  const Work before = budget.spent();
  notify(options, TurnBegan{source});
  task();
  const Work work = budget.spent() - before;
  notify(options, TurnEnded{work});
  return work;
}

}  // namespace foothold::heuristics
