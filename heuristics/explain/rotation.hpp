#pragma once

#include <span>

#include "explain/subsystem.hpp"

namespace foothold::iis {

/// A point that violates just one member of an infeasible subsystem is a witness that this member
/// is necessary. Moving one column to mend it often breaks just one other, which is then necessary
/// too, and so on (model rotation; Marques-Silva and Lynce 2011).
///
/// Marks all that it finds in this way. The point must be integral where it has to be, and satisfy
/// the subsystem's disjunctions, whose columns never move.
void rotate_witness(Subsystem& system, const SparseMatrix& rows, std::span<const double> point,
                    Budget& budget);

}  // namespace foothold::iis
