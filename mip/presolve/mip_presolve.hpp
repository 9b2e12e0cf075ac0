#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "foothold/lp/budget.hpp"
#include "knowledge/inequalities.hpp"
#include "model/model_changes.hpp"
#include "presolve/lp_presolve.hpp"

namespace foothold::mip {

/// Returns a point that it proved optimal with no gap, or else nothing.
using ExactSolver = std::function<std::optional<std::vector<double>>(const Model&, Budget&)>;

struct PresolveOptions {
  /// Only the cheap rules, and few rounds: for sub-MIPs.
  bool light = false;
  /// Names from `presolve_rule_names`.
  std::vector<std::string> disabled_rules;
  /// No reduction discards a feasible point: each is `restore(reduce(point))`. For lazy
  /// constraints and for pools of solutions.
  bool keeps_every_solution = false;
  /// Solves small independent components, within the budget that it is given. May be empty.
  ExactSolver solve_exactly;
  /// For debugging: an optimal point. If it is lost, a second, slow run follows it through every
  /// reduction; see `fault`.
  std::span<const double> known_optimum;
};

/// Unless the status is `reduced`, only `fault` is filled in.
struct Presolved {
  PresolveStatus status = PresolveStatus::reduced;
  /// A minimization without names. Each of its feasible points restores to a feasible point with
  /// the same value of `relaxation.objective`, and an optimal one to an optimal one.
  Model model;
  /// Where each column and row of `model` came from, in increasing order. A column has the value
  /// of its original unless parallel ones were merged into it; a row may have been rewritten.
  std::vector<Column> original_columns;
  std::vector<Row> original_rows;
  /// Nothing was reduced, so the given model can serve in place of this copy, with no map.
  bool is_unchanged = false;
  /// What probing found, for the Structure of `model`.
  Inequalities implications;
  /// The name of the first rule that lost `known_optimum` and left no equally good point, or "".
  std::string fault;
  std::shared_ptr<const presolving::Postsolve> postsolve;

  /// From a point of `model` to one of the original.
  [[nodiscard]] std::vector<double> restore(std::span<const double> point) const;
  /// Whether points of `model` with the same integers restore to points with the same integers.
  [[nodiscard]] bool keeps_choices() const;
  /// From a point of the original to one within the bounds of `model`. It can violate rows even if
  /// the given point is feasible, since presolve discards points for others that are as good.
  [[nodiscard]] std::vector<double> reduce(std::span<const double> point) const;
  /// From a row over the original's columns to one, sorted, over those of `model`: if a feasible
  /// point restores to one that satisfies the row, it satisfies the image.
  ///
  /// A removed column is replaced by its value or its equation. One that has neither (one of two
  /// merged columns, the slack of an inequality) weakens the sides by its bounds; if no side is
  /// left, the result is nothing. With `keeps_every_solution` there is no such column, and the
  /// image is equivalent. The sides move out by the rounding errors, of which whole numbers have
  /// none. The cost is a logarithm for each entry of the row and of the equations that it meets.
  [[nodiscard]] std::optional<SparseRow> reduce_row(SparseView entries, lp::Interval sides) const;
};

[[nodiscard]] Presolved presolve(const Model& model, const PresolveOptions& options,
                                 Budget& budget);

/// With these rules in place of the ones that the options select.
[[nodiscard]] Presolved presolve(const Model& model, std::span<const presolving::Rule> rules,
                                 const PresolveOptions& options, Budget& budget);

[[nodiscard]] std::vector<std::string_view> presolve_rule_names();

}  // namespace foothold::mip
