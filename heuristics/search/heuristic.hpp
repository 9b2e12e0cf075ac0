#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "foothold/heuristics/solve.hpp"
#include "options/option_table.hpp"
#include "search/archive.hpp"
#include "search/events.hpp"
#include "search/problem.hpp"
#include "search/reporter.hpp"
#include "search/root_relaxation.hpp"
#include "search/solution_pool.hpp"
#include "tree/node/tree_options.hpp"

namespace foothold::heuristics {

class Migration;

/// What a heuristic works with. The objects are shared, and outlive it.
struct Context {
  const Problem& problem;
  RootRelaxation& relaxation;
  SolutionPool& pool;
  Archive& archive;
  Reporter& reporter;
  const Options& options;
  Work work_limit;        ///< Of the whole search, for limits that are a share of it.
  std::string_view name;  ///< The heuristic's own.
  /// It runs in the default strategy. That solves the relaxation by itself, so a heuristic that can
  /// do without should use `archive.guide()` if there is one, and not wait.
  bool in_portfolio = false;
  Migration* migration = nullptr;  ///< Null unless there are other ranks.

  /// See `Problem::cutoff_below`. Infinite without an incumbent.
  [[nodiscard]] double cutoff() const { return problem.cutoff_below(pool.objective()); }
  /// A point of `problem.model()` in which the caller's start replaces the values that it names.
  [[nodiscard]] std::vector<double> with_start(std::span<const double> point) const {
    std::vector<double> original = problem.restore(point);
    for (const auto [j, value] : options.start) original[j] = value;
    return problem.reduce(original);
  }

  /// Offers a point of `problem.model()` to the pool; see `SolutionPool::offer`. It costs a few
  /// passes over the caller's model.
  SolutionPool::Offer offer(std::span<const double> point, Budget& budget) const {
    const SolutionPool::Offer outcome = pool.offer(problem.restore(point), name, budget);
    if (outcome == SolutionPool::Offer::upheld) archive.add_solution(point);
    return outcome;
  }
  /// `Watcher::known_optimum` as a point of `problem.model()`, for a tree to watch; may be empty.
  [[nodiscard]] std::vector<double> watched_point() const {
    const std::span<const double> known = known_optimum(options);
    return known.empty() ? std::vector<double>() : problem.reduce(known);
  }
  void report_fault(const std::string& step) const {
    if (!step.empty()) notify(options, OptimumLost{step});
  }
  /// For a sub-MIP. No proof may rest on presolve where the caller's solve does without it.
  [[nodiscard]] mip::TreeOptions tree_options(bool proves = false) const {
    mip::TreeOptions tree = mip::TreeOptions::quick();
    tree.gap = pool.gap();
    tree.seed = options.seed;
    tree.keeps_every_solution = pool.gate() != nullptr;
    tree.presolve = !proves || problem.is_presolved();
    return tree;
  }

  void log(std::string_view line) const {
    reporter.log(std::string(name).append(": ").append(line));
  }
};

/// A search that runs in slices. It belongs to one thread at a time, and meets the others only in
/// the objects of its context. Its constructor does no long work.
class Heuristic {
 public:
  enum class Progress : std::uint8_t {
    paused,
    finished,
    exhausted,  ///< Finished, and the default strategy with it: no other member could add anything.
  };

  Heuristic() = default;
  Heuristic(const Heuristic&) = delete;
  Heuristic& operator=(const Heuristic&) = delete;
  virtual ~Heuristic() = default;

  /// Goes on from where it paused, until it is finished or the budget ends.
  virtual Progress run(Budget& budget) = 0;
  /// While this is false, the default strategy gives it no turn.
  [[nodiscard]] virtual bool has_work() const { return true; }

  /// Its own simplex pivots so far.
  [[nodiscard]] virtual std::int64_t iterations() const { return 0; }
};

/// Makes a heuristic whose options have been read already.
using HeuristicFactory = std::function<std::unique_ptr<Heuristic>(const Context&)>;

template <class Kind, class... Arguments>
HeuristicFactory factory_of(Arguments... arguments) {
  return [=](const Context& context) { return std::make_unique<Kind>(context, arguments...); };
}

/// What the catalog must know of a heuristic.
struct Recipe {
  std::string_view name;
  std::string_view help;  ///< Without any it is not listed, and runs only in the default strategy.
  /// Declares its options, and returns a factory that passes them on as the settings leave them.
  std::function<HeuristicFactory(OptionTable&)> configure;
};

/// For `Kind(context)`, or for `Kind(context, options)` with a `declare(table, options)` beside it.
template <class Kind, class... KindOptions>
Recipe recipe(std::string_view name, std::string_view help = "", KindOptions... options) {
  return {name, help, [=]([[maybe_unused]] OptionTable& table) mutable {
            (declare(table, options), ...);
            return factory_of<Kind>(options...);
          }};
}

}  // namespace foothold::heuristics
