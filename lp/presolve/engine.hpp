#pragma once

#include <functional>
#include <span>
#include <string_view>

#include "presolve/problem.hpp"
#include "presolve/reducer.hpp"

namespace foothold::presolving {

/// A rule has one action: on a row or on a column whenever it has changed, or a sweep. A local
/// sweep gets the columns that have changed, or lie in a row that has, since it last began; none of
/// them is empty or pinned.
struct Rule {
  using LineAction = void (*)(const Problem&, Index, Reducer&);
  static constexpr int kManySweeps = 20;

  std::string_view name;
  LineAction on_row = nullptr;
  LineAction on_column = nullptr;
  void (*local_sweep)(const Problem&, std::span<const Column>, Reducer&) = nullptr;
  std::function<void(const Problem&, Reducer&)> sweep = nullptr;
  int most_sweeps = kManySweeps;
  /// It may discard feasible points, and optimal ones, as long as an optimal one remains.
  bool dual = false;
  /// A dual rule runs where every solution is kept only if it then leaves out its dual part.
  bool has_primal_part = false;
};

struct EngineOptions {
  /// A sweep is repeated once the reductions since its last start reach this share of the rows and
  /// columns that are left.
  double repeat_share = 0.03;
  /// Called after each action that reduced something. May be empty.
  std::function<void(const Rule&)> observer;
};

/// Applies rules until they find nothing more, the budget ends or a conclusion is reached. Sweeps
/// come in their order, each only when the work lists are empty and no earlier one is due.
void apply_rules(std::span<const Rule> rules, const EngineOptions& options, Problem& problem,
                 Reducer& reducer);

}  // namespace foothold::presolving
