#pragma once

#include "cuts/families/sum_separator.hpp"

namespace foothold::mip {

/// {0, ½}-cuts (Caprara and Fischetti 1996): half the sum of some rows with whole coefficients,
/// rounded. Measured from their nearest bounds, the variables with an odd coefficient in the sum
/// must total less than one, and the right-hand side must be odd. Gaussian elimination modulo 2
/// over the tight rows looks for such sums, removing the columns farthest from a bound first.
void separate_zero_half(const Relaxation& relaxation, SumSeparator& separator, Budget& budget);

}  // namespace foothold::mip
