#pragma once

#include "simplex/tableau/tableau.hpp"

/// The tableau and the ranges of a basis in the caller's units, as Simplex documents them. Each
/// throws std::invalid_argument if the variable is basic where it must be nonbasic, or the reverse.
namespace foothold::lp {

void read_tableau_row(Tableau& tableau, Variable basic, SparseVector& row);
void read_tableau_column(Tableau& tableau, Variable nonbasic, SparseVector& column);
void read_tableau_multipliers(Tableau& tableau, Variable basic, SparseVector& multipliers);
[[nodiscard]] Interval range_cost(Tableau& tableau, Column column);
[[nodiscard]] Interval range_bound(Tableau& tableau, Variable nonbasic);

}  // namespace foothold::lp
