#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "foothold/lp/budget.hpp"
#include "foothold/lp/linear_program.hpp"

namespace foothold {

enum class PresolveStatus : std::uint8_t {
  reduced,  ///< Perhaps to nothing, or not at all. Also when the budget ended the work early.
  infeasible,
  unbounded_or_infeasible,  ///< A ray improves the objective; a feasible point may not exist.
};

namespace presolving {
class Postsolve;
struct Rule;
}  // namespace presolving

namespace lp {

/// Unless the status is `reduced`, the other members are empty.
struct Presolved {
  PresolveStatus status = PresolveStatus::reduced;
  /// It has the original's optimal value, and is infeasible or unbounded if the original is.
  LinearProgram program;
  std::shared_ptr<const presolving::Postsolve> postsolve;

  /// Turns a solution of `program` into one of the original. An optimal basic solution stays one.
  /// Without a basis or without duals (empty vectors), only values and activities are restored.
  [[nodiscard]] Solution restore(const LinearProgram& original, const Solution& solution) const;
};

/// Dependent rows are sought only if `method` is the interior point method: they do the simplex
/// method less harm than the search costs.
[[nodiscard]] Presolved presolve(const LinearProgram& program, Budget& budget,
                                 Method method = Method::automatic);

/// With only some of the `lp_rules`.
[[nodiscard]] Presolved presolve(const LinearProgram& program,
                                 std::span<const presolving::Rule> rules, Budget& budget);

}  // namespace lp
}  // namespace foothold
