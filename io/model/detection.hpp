#pragma once

#include "foothold/lp/budget.hpp"
#include "text/source.hpp"

namespace foothold::io {

/// Tells the formats apart by the first lines. Returns the line on which the objective of an LP
/// file starts, or null for an MPS file. Throws InputError for anything else.
[[nodiscard]] const char* find_lp_start(Source& source, Budget& budget);

}  // namespace foothold::io
