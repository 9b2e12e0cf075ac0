#pragma once

#include <vector>

#include "presolve/engine.hpp"

/// The rules that keep duals and a basis. All honour integer and pinned columns.
namespace foothold::presolving {

/// Drops a row, or a side, that holds for all values within the bounds. This includes empty rows.
void redundant_row(const Problem& problem, Row row, Reducer& reducer);

/// Turns a row with one entry into bounds.
void singleton_row(const Problem& problem, Row row, Reducer& reducer);

/// Fixes the columns of a row that only one corner of their box satisfies; finds rows none does.
void forcing_row(const Problem& problem, Row row, Reducer& reducer);

/// Eliminates one column of an equation with two, after moving its bounds to the other.
void doubleton_equation(const Problem& problem, Row row, Reducer& reducer);

/// Removes a column whose bounds are equal.
void fixed_column(const Problem& problem, Column column, Reducer& reducer);

/// Moves a column as far as it goes in a direction that neither the cost nor any row objects to.
void dual_fixing(const Problem& problem, Column column, Reducer& reducer);

/// Makes an equation of an inequality that a column pushes against, if a column can then go.
void tight_row(const Problem& problem, std::span<const Column> columns, Reducer& reducer);

/// Eliminates columns whose bounds the rows imply, where that is stable and adds few entries.
void implied_free_column(const Problem& problem, std::span<const Column> columns, Reducer& reducer);

/// Turns columns with one entry into the slack of their row.
void slack_column(const Problem& problem, std::span<const Column> columns, Reducer& reducer);

/// Merges rows that are multiples of each other.
void parallel_rows(const Problem& problem, Reducer& reducer);

/// Among columns that are multiples of each other, fixes the dominated and merges equal ones.
void parallel_columns(const Problem& problem, Reducer& reducer);

/// Bounds the duals through the dual constraints, and fixes columns whose reduced cost has a sign.
void dominated_column(const Problem& problem, Reducer& reducer);

/// Drops equations that are combinations of other equations.
void dependent_rows(const Problem& problem, Reducer& reducer);

/// These rules, cheapest first.
[[nodiscard]] std::vector<Rule> lp_rules(bool with_dependent_rows = true);

}  // namespace foothold::presolving
