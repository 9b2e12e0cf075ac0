#pragma once

#include <vector>

#include "presolve/engine.hpp"
#include "presolve/mip_presolve.hpp"

/// The rules that need integrality, or that cannot keep duals.
namespace foothold::presolving {

/// Tightens the bounds of the row's integer columns to what the row implies.
void integer_bounds(const Problem& problem, Row row, Reducer& reducer);

/// The same for continuous columns. It comes late: an implied bound hides a free direction.
void continuous_bounds(const Problem& problem, Reducer& reducer);

/// Whether a derived bound gains enough to be set; chains of ever smaller gains must end.
[[nodiscard]] bool is_worthwhile(const Problem& problem, Column column, Side side, double bound);

/// Scales a row of integer columns to coprime integer coefficients, and rounds its sides.
void integer_row(const Problem& problem, Row row, Reducer& reducer);

/// Cuts an integer column's coefficient down to the most by which the row can be violated.
void coefficient_tightening(const Problem& problem, Row row, Reducer& reducer);

/// Bounds a costly column at the value from which it satisfies every row that needs it.
void sufficient_bound(const Problem& problem, std::span<const Column> columns, Reducer& reducer);

/// Declares integer the continuous columns that are integral in every solution, or in an optimum.
void implied_integer(const Problem& problem, Reducer& reducer);

/// Fixes a binary column that another one can always replace.
void dominated_binary(const Problem& problem, Reducer& reducer);

/// Extends set-packing rows to larger cliques, where that makes other rows redundant, and fixes
/// the literals that could extend a set-partitioning row.
void clique_merging(const Problem& problem, Reducer& reducer);

/// Propagates both values of binary columns, for fixings, bounds, equivalences and coefficients.
/// `probe_counts` has an entry for each column, and lets a later sweep start with untried ones.
/// The first probe of a column adds to `implications`, unless that is null.
void probing(const Problem& problem, std::vector<int>& probe_counts,
             mip::Inequalities* implications, Reducer& reducer);

/// Solves the small parts that share no row with the rest, and fixes their columns.
void components(const Problem& problem, const mip::ExactSolver& solver, Reducer& reducer);

/// The LP rules and these, as far as the options allow. The arguments must outlive them.
[[nodiscard]] std::vector<Rule> mip_rules(const mip::PresolveOptions& options,
                                          mip::Inequalities* implications = nullptr);

}  // namespace foothold::presolving
