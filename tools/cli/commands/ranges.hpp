#pragma once

#include "foothold/mip/model.hpp"

namespace foothold::cli {

/// Warns, with their places, of numbers that are so large or so far apart that rounding errors can
/// reach the tolerances.
void warn_of_extreme_ranges(const mip::Model& model);

}  // namespace foothold::cli
