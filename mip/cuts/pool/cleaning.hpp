#pragma once

#include "cuts/pool/cut.hpp"
#include "cuts/pool/relaxation.hpp"

namespace foothold::mip {

/// Makes a valid cut fit for the LP, and keeps it valid: removes fixed columns and tiny
/// coefficients by relaxing with bounds, tightens the coefficients of integers, and scales it, to
/// whole numbers if it can. False if it is then too dense or badly scaled, or no longer violated.
[[nodiscard]] bool clean(Cut& cut, const Relaxation& relaxation, Budget& budget);

}  // namespace foothold::mip
