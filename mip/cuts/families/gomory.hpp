#pragma once

#include "base/random.hpp"
#include "cuts/families/sum_separator.hpp"

namespace foothold::mip {

/// Gomory mixed-integer cuts: roundings of the tableau rows of fractional basic variables, integer
/// row activities included. Only the multipliers come from the simplex; each row is summed afresh,
/// so an inaccurate factorization can weaken a cut but not make it wrong.
void separate_tableau_rows(const Relaxation& relaxation, lp::Simplex& simplex,
                           SumSeparator& separator, Random& random, Budget& budget);

}  // namespace foothold::mip
