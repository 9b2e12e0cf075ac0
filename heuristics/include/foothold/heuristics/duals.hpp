#pragma once

#include <optional>
#include <vector>

#include "foothold/heuristics/solve.hpp"

// Duals and ranges are those of a result's *fixed LP*: the model with its integers, and the choices
// of its indicator rows, ordered sets and semi-continuous columns, fixed as in the result's point,
// and with `Result::lazy_rows`. An LP is its own fixed LP. All numbers are in the model's own
// sense, and there is one for each of the model's own rows or columns.

namespace foothold {

/// Fills `Result::duals`, `reduced_costs`, `activities` and `basis`. A dual or reduced cost is the
/// rate at which the objective changes with the bound on which its row or column rests.
///
/// They are complementary to `Result::point`. So if that is not optimal in the fixed LP, as after a
/// limit, it gives way to the better point that is, with `objective`, `gap` and the pool's first.
///
/// Returns false, and changes nothing, if the result has no solution, the fixed LP has no optimum,
/// or the budget ends first. Throws std::invalid_argument if the result is not of this model.
bool add_duals(const mip::Model& model, Result& result, Budget& budget);

/// The same with the options of the solve, which are needed if they have `lazy_rows` or
/// `objectives`. A better point must pass the callback. The duals are those of the highest
/// priority, as `Result::objective` is. With several priorities the point never moves, so there are
/// no duals if a tolerance took it off that optimum. Nor has a point that needs a wider
/// `feasibility_tolerance` than the default.
bool add_duals(const mip::Model& model, const Options& options, Result& result, Budget& budget);

/// How far one number may move, while all others stay, before the basis of `add_duals` changes.
struct Ranging {
  /// Within it the point stays optimal.
  std::vector<lp::Interval> costs;
  /// Within these the duals stay as they are. Each is for the bound on which the row or column
  /// rests, or else the nearer one. Two equal bounds move together.
  std::vector<lp::Interval> row_bounds;
  std::vector<lp::Interval> column_bounds;
};

/// Nothing where `add_duals` would return false or move the point, so call that first.
[[nodiscard]] std::optional<Ranging> ranging(const mip::Model& model, const Result& result,
                                             Budget& budget);
[[nodiscard]] std::optional<Ranging> ranging(const mip::Model& model, const Options& options,
                                             const Result& result, Budget& budget);

}  // namespace foothold
