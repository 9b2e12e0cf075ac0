#pragma once

#include "foothold/lp/budget.hpp"

/// What computations charge to a Budget, for each item unless said otherwise. The unit is one item
/// read in a pass, about 2 ns, so a plain pass charges its length. A loop is priced by the slowest
/// thing that it does to an item: `budget.spend(work::kVisit + work::kUpdate * row.size())`.
namespace foothold::work {

/// Changes the place that the item names, as in y[i] += a·x.
inline constexpr Work kUpdate = 2;
/// Computes something from the item, and branches on it.
inline constexpr Work kTest = 3;
/// Reads and writes several arrays at scattered places.
inline constexpr Work kScatter = 4;
/// Divides or rounds, and tells several cases apart.
inline constexpr Work kEvaluate = 6;
/// Enters the item in a new structure, such as the transpose of a matrix.
inline constexpr Work kInsert = 8;
/// Takes up a row, a column or a change whose data are not in the cache, before its entries.
inline constexpr Work kVisit = 10;
/// Puts the item in its place among a few hundred, by a sort or a heap.
inline constexpr Work kSort = 20;
/// The same among all rows or columns of a model.
inline constexpr Work kLongSort = 40;
/// Builds a solver's own copies and arrays, for each entry or variable of its model.
inline constexpr Work kBuild = 20;
/// Once for an object that allocates a few arrays, such as a cut.
inline constexpr Work kAllocate = 100;
/// Once for a turn that the scheduler hands out, however idle.
inline constexpr Work kTurn = 500;
/// Once for a solver or a search, however small its model.
inline constexpr Work kStart = 1000;

/// A pass over dense arrays with hardly a branch, which takes two items for a unit.
[[nodiscard]] constexpr Work stream(Work items) { return items / 2; }
/// A copy, a fill or a search that vector instructions do, eight items for a unit.
[[nodiscard]] constexpr Work bulk(Work items) { return items / 8; }

}  // namespace foothold::work
